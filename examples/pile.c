/* A design wave, its velocity profile under the crest, and its force on a pile.
 *
 *   cc -I generated/c examples/pile.c generated/c/stream_function.c generated/c/morison.c -lm
 */
#include <math.h>
#include <stdio.h>

#include "morison.h"
#include "stream_function.h"

#define DEFAULT WAVEDERIVE_DEFAULT

static int solve(double height, stream_function_wave_t *wave, char *message)
{
    const double depth = 30.0, period = 12.0;
    return stream_function_wave(height, depth, period, /* wavelength */ DEFAULT,
        /* order */ DEFAULT, /* current */ 0.0, "eulerian", /* gravity */ DEFAULT,
        /* density */ DEFAULT, wave, message);
}

int main(void)
{
    char message[WAVEDERIVE_MESSAGE_SIZE];
    const double x[3] = {0.0, 0.0, 0.0}, z[3] = {-30.0, 0.0, 20.0};
    double u[3], w[3], force;
    stream_function_wave_t wave;

    if (solve(14.0, &wave, message) < 0
        || stream_function_velocity_array(&wave, x, 3, z, /* t */ 0.0, u, w, "zero", message) < 0
        || morison_pile_force(stream_function_flow, &wave, /* diameter */ 1.0, /* time */ 0.0,
               /* drag */ 1.0, /* inertia */ 2.0, /* x */ 0.0, /* top */ INFINITY,
               /* body_velocity */ 0.0, /* body_acceleration */ 0.0, /* total */ 0,
               /* density */ DEFAULT, &force, message) < 0) {
        fprintf(stderr, "%s\n", message);
        return 1;
    }
    printf("wavelength %.3f m, crest %.3f m\n", wave.wavelength, wave.crest);
    printf("velocity %.3f %.3f %.3f m/s\n", u[0], u[1], u[2]);
    printf("force %.3f kN\n", force / 1000);

    if (solve(25.0, &wave, message) < 0) printf("refused: %s\n", message);
    return 0;
}
