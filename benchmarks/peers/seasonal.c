// The model of seasonal.model on a grid of beta and phase, with RK4 at one step a day: see scan.h.
// With -ffast-math, gcc calls glibc's vector exp and cos. A step's last rate is kept as the next one's first.
#include "scan.h"

#define PI 3.141592653589793
#define GAMMA 0.25

static inline double season(double time, double phase) { return exp(0.3 * cos(2 * PI * time / 60 + phase)); }

static double first_axis(int index, int count) { return 0.99 * index / (count - 1); }

static double second_axis(int index, int count) { return 6.28 * index / (count - 1); }

static void score(const Job *job, double beta, const double *phase, double to_beat, double *sse) {
  const double b = beta / job->population;
  double s[LANES], i[LANES], now[LANES];
  for (int k = 0; k < LANES; k++) {
    s[k] = job->population - job->observed[0], i[k] = job->observed[0], now[k] = b * season(0, phase[k]), sse[k] = 0;
  }
  for (int day = 1; day < job->days && may_beat(day, sse, to_beat); day++) {
    const double observed = job->observed[day];
#pragma omp simd
    for (int k = 0; k < LANES; k++) {
      double middle = b * season(day - 0.5, phase[k]), next = b * season(day, phase[k]);
      double f1 = now[k] * s[k] * i[k], d1 = f1 - GAMMA * i[k], i2 = i[k] + 0.5 * d1;
      double f2 = middle * (s[k] - 0.5 * f1) * i2, d2 = f2 - GAMMA * i2, i3 = i[k] + 0.5 * d2;
      double f3 = middle * (s[k] - 0.5 * f2) * i3, d3 = f3 - GAMMA * i3, i4 = i[k] + d3;
      double f4 = next * (s[k] - f3) * i4, d4 = f4 - GAMMA * i4;
      s[k] -= (f1 + f4 + 2 * (f2 + f3)) * (1.0 / 6);
      i[k] += (d1 + d4 + 2 * (d2 + d3)) * (1.0 / 6);
      sse[k] += (i[k] - observed) * (i[k] - observed);
      now[k] = next;
    }
  }
}

int main(int argc, char **argv) { return scan(argc, argv, "phase"); }
