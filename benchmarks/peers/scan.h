// Finds the least sum of squares on a grid of beta and one other parameter, on all cores: FILE POPULATION COUNT [early]
// With "early", points are given up once none of those in hand can be the best, as Kermack gives them up.
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// Four vectors of eight doubles at a time hide the latency of each operation.
enum { LANES = 32, MOST_DAYS = 4096, BETWEEN_CHECKS = 4 };

typedef struct { double observed[MOST_DAYS], population; int days; } Job;
typedef struct { double sse, beta, other; } Point;

// The file that includes this one defines these.
static double first_axis(int index, int count);
static double second_axis(int index, int count);
static void score(const Job *job, double beta, const double *other, double to_beat, double *sse);

static inline int may_beat(int day, const double *sse, double to_beat) {
  if (to_beat == DBL_MAX || day % BETWEEN_CHECKS) return 1;
  int any = 0;
  for (int k = 0; k < LANES; k++) any |= sse[k] <= to_beat;
  return any;
}

static int scan(int argc, char **argv, const char *other_name) {
  FILE *file = argc >= 4 ? fopen(argv[1], "r") : NULL;
  if (!file || fscanf(file, "%*[^\n]") == EOF) return fputs("arguments: FILE POPULATION COUNT [early]\n", stderr), 2;
  Job job = {.population = atof(argv[2])};
  int count = atoi(argv[3]), early = argc > 4;
  while (job.days < MOST_DAYS && fscanf(file, "%*[^,],%lf", &job.observed[job.days]) == 1) job.days++;

  Point best = {DBL_MAX, 0, 0};
#pragma omp parallel for schedule(dynamic, 8)
  for (int row = 0; row < count; row++) {
    Point own;
#pragma omp critical
    own = best;
    for (int first = 0; first < count; first += LANES) {
      double beta = first_axis(row, count), other[LANES], sse[LANES];
      for (int k = 0; k < LANES; k++) other[k] = second_axis(first + k, count);
      score(&job, beta, other, early ? own.sse : DBL_MAX, sse);
      for (int k = 0; k < LANES && first + k < count; k++) {
        if (sse[k] < own.sse) own = (Point){sse[k], beta, other[k]};
      }
    }
#pragma omp critical
    if (own.sse < best.sse) best = own;
  }
  printf("{\"sse\": %.17g, \"beta\": %.17g, \"%s\": %.17g}\n", best.sse, best.beta, other_name, best.other);
  return 0;
}
