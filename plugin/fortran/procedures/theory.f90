  ! theory.h

  integer function kbp_virial(workspace, source, order, temperature, amounts, coefficient) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: source, order
    real(kbp_real), intent(in) :: temperature, amounts(:)
    real(kbp_real), intent(inout) :: coefficient
    status = c_virial(workspace%handle, source, order, temperature, amounts, size(amounts), &
                      coefficient)
  end function

  integer function kbp_cross_virial(workspace, source, first, first_count, second, second_count, &
                                    coefficient) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: source, first, first_count, second, second_count
    real(kbp_real), intent(inout) :: coefficient
    status = c_cross_virial(workspace%handle, source, first - 1, first_count, second - 1, &
                            second_count, coefficient)
  end function

  integer function kbp_henry_route(workspace, route, temperature, density, h, f, mu_res) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: route
    real(kbp_real), intent(in) :: temperature, density, h, f
    real(kbp_real), intent(inout) :: mu_res
    status = c_henry_route(workspace%handle, route, temperature, density, h, f, mu_res)
  end function
