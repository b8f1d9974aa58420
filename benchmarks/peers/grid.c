// SIR alone on a grid of beta and gamma, with RK4 at one step a day: see scan.h.
// R is left out, and the model is known at compile time.
#include "scan.h"

static double first_axis(int index, int count) { return 0.99 * index / (count - 1); }

static double second_axis(int index, int count) { return first_axis(index, count); }

static void score(const Job *job, double beta, const double *g, double to_beat, double *sse) {
  const double b = beta / job->population;
  double s[LANES], i[LANES];
  for (int k = 0; k < LANES; k++) s[k] = job->population - job->observed[0], i[k] = job->observed[0], sse[k] = 0;
  for (int day = 1; day < job->days && may_beat(day, sse, to_beat); day++) {
    const double observed = job->observed[day];
#pragma omp simd
    for (int k = 0; k < LANES; k++) {
      double f1 = b * s[k] * i[k], d1 = f1 - g[k] * i[k], i2 = i[k] + 0.5 * d1;
      double f2 = b * (s[k] - 0.5 * f1) * i2, d2 = f2 - g[k] * i2, i3 = i[k] + 0.5 * d2;
      double f3 = b * (s[k] - 0.5 * f2) * i3, d3 = f3 - g[k] * i3, i4 = i[k] + d3;
      double f4 = b * (s[k] - f3) * i4, d4 = f4 - g[k] * i4;
      s[k] -= (f1 + f4 + 2 * (f2 + f3)) * (1.0 / 6);
      i[k] += (d1 + d4 + 2 * (d2 + d3)) * (1.0 / 6);
      sse[k] += (i[k] - observed) * (i[k] - observed);
    }
  }
}

int main(int argc, char **argv) { return scan(argc, argv, "gamma"); }
