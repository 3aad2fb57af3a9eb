  ! transport.h

  integer function kbp_surface_tension(workspace, temperature, liquid_density, liquid_amounts, &
                                       vapor_density, vapor_amounts, tension) result(status)
    type(kbp_workspace), intent(in) :: workspace
    real(kbp_real), intent(in) :: temperature, liquid_density, liquid_amounts(:), vapor_density, &
        vapor_amounts(:)
    real(kbp_real), intent(inout) :: tension
    status = c_surface_tension(workspace%handle, temperature, liquid_density, liquid_amounts, &
                               vapor_density, vapor_amounts, &
                               state_count(liquid_amounts, size(vapor_amounts)), tension)
  end function

  ! liquid is 1, or 2 for the heavier of two.
  integer function kbp_flash_surface_tension(workspace, flash_result, tension, liquid) &
      result(status)
    type(kbp_workspace), intent(in) :: workspace
    type(kbp_flash_result), intent(in) :: flash_result
    real(kbp_real), intent(inout) :: tension
    integer, intent(in), optional :: liquid
    real(kbp_real), allocatable :: row(:)
    call start_of(flash_result, compounds_in(workspace), .true., row)
    status = c_flash_surface_tension(workspace%handle, row, size(row), chosen(liquid, 1) - 1, &
                                     tension)
  end function

  integer function kbp_fit_transport(workspace, first, second, data, steps, fitted, calculated, &
                                     converged) result(status)
    type(kbp_workspace), intent(in) :: workspace
    integer, intent(in) :: first, second, steps
    type(kbp_transport_measurement), intent(in) :: data(:)
    type(kbp_package), intent(inout) :: fitted
    real(kbp_real), allocatable, intent(inout), optional :: calculated(:)
    logical, intent(inout), optional :: converged
    real(kbp_real) :: values(size(data))
    integer :: verdict, k
    status = c_fit_transport(workspace%handle, first - 1, second - 1, &
                             [(real(data(k)%kind, kbp_real), data(k)%temperature, &
                               data(k)%pressure, data(k)%x, data(k)%value, data(k)%weight, &
                               k=1, size(data))], KBP_TRANSPORT_DATUM_LENGTH*size(data), steps, &
                             fitted%handle, values, size(values), verdict)
    if (status >= 0) call give_fit(values, verdict, calculated, converged)
  end function
