/* Reads matrices from standard input, each as "rows columns" and then a string
 * of digits for each row. Prints the least time, in seconds, in which M4RI
 * brings them all to reduced row echelon form. */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <time.h>

enum { MOST = 64, ROUNDS = 30 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec * 1e-9;
}

int main(void) {
  mzd_t *matrices[MOST];
  int count = 0, rows, columns;
  while (count < MOST && scanf("%d %d", &rows, &columns) == 2) {
    mzd_t *m = matrices[count++] = mzd_init(rows, columns);
    for (int i = 0; i < rows; i++)
      for (int j = 0; j < columns; j++) {
        char digit;
        if (scanf(" %c", &digit) != 1) return 1;
        mzd_write_bit(m, i, j, digit == '1');
      }
  }

  double least = 1e9;
  for (int round = 0; round < ROUNDS; round++) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      mzd_t *copy = mzd_copy(NULL, matrices[i]);
      double start = now();
      mzd_echelonize_m4ri(copy, 1, 0);
      total += now() - start;
      mzd_free(copy);
    }
    if (total < least) least = total;
  }
  printf("%.9f\n", least);
  return 0;
}
