! A design wave, its velocity profile under the crest, and its force on a pile.
!
!   gfortran generated/fortran/stream_function.f90 generated/fortran/morison.f90 examples/pile.f90
program pile
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use wavederive_morison
  use wavederive_stream_function
  implicit none

  real(dp), parameter :: depth = 30, period = 12, diameter = 1
  real(dp), parameter :: x(3) = 0, z(3) = [-30, 0, 20]
  type(stream_function_wave_t) :: wave
  real(dp) :: u(3), w(3), force
  integer :: status
  character(200) :: message

  call stream_function_wave(14.0_dp, depth, wave, status, period=period, message=message)
  call require_success()
  call stream_function_velocity_array(wave, x, z, 0.0_dp, u, w, status, 'zero', message)
  call require_success()
  call morison_pile_force(stream_function_flow, wave, diameter, force, status, message=message)
  call require_success()
  print '(a, f0.3, a, f0.3, a)', 'wavelength ', wave%wavelength, ' m, crest ', wave%crest, ' m'
  print '(a, 3f6.3, a)', 'velocity', u, ' m/s'
  print '(a, f0.3, a)', 'force ', force / 1000, ' kN'

  call stream_function_wave(25.0_dp, depth, wave, status, period=period, message=message)
  if (status < 0) print '(2a)', 'refused: ', trim(message)

contains

  subroutine require_success()
    if (status /= 0) print '(a)', trim(message)
    if (status < 0) error stop
  end subroutine require_success

end program pile
