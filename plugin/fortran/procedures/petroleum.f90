  ! petroleum.h

  integer function kbp_plus_fraction(workspace, name, shares) result(status)
    type(kbp_workspace), intent(in) :: workspace
    character(len=*), intent(in) :: name
    real(kbp_real), intent(inout) :: shares(:)
    status = c_plus_fraction(workspace%handle, to_c(name), shares, size(shares))
  end function
