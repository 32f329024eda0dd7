C     The same C2, as it might stand in an old program.
C     Run: wavederive check --file examples/skjelbreia-hendrickson.f --against stokes_sh.C2
      C = DCOSH(KD)
      S = DSINH(KD)
      C2 = (3840.D0*C**12 - 4096.D0*C**10 + 2592.D0*C**8
     &     - 1008.D0*C**6 + 5944.D0*C**4 - 1830.D0*C**2 + 147.D0)
     &     / (512.D0*S**10*(6.D0*C**2 - 1.D0))
