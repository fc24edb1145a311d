/* Reads square matrices from standard input, each as its size on a line and then
 * a byte for each entry, row by row. Prints the least time, in seconds, in which
 * they are all brought to reduced row echelon form: by M4RI over GF(2) or, if
 * GF256 is defined, by M4RIE over GF(256). */
#include <stdio.h>
#include <time.h>

#ifdef GF256

#include <m4rie/m4rie.h>

typedef mzed_t matrix;

static matrix *new_matrix(int size) {
  static gf2e *field;
  if (field == NULL) field = gf2e_init(0x11d); /* the Conway polynomial */
  return mzed_init(field, size, size);
}
static void set_entry(matrix *m, int row, int column, int value) { mzed_write_elem(m, row, column, value); }
static matrix *copy_matrix(matrix *m) { return mzed_copy(NULL, m); }
static void reduce(matrix *m) { mzed_echelonize(m, 1); }
static void free_matrix(matrix *m) { mzed_free(m); }

#else

#include <m4ri/m4ri.h>

typedef mzd_t matrix;

static matrix *new_matrix(int size) { return mzd_init(size, size); }
static void set_entry(matrix *m, int row, int column, int value) { mzd_write_bit(m, row, column, value); }
static matrix *copy_matrix(matrix *m) { return mzd_copy(NULL, m); }
static void reduce(matrix *m) { mzd_echelonize_m4ri(m, 1, 0); }
static void free_matrix(matrix *m) { mzd_free(m); }

#endif

enum { MOST_MATRICES = 64, ROUNDS = 30 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec * 1e-9;
}

/* Returns the next matrix, or NULL at the end of the input. */
static matrix *read_matrix(void) {
  int size;
  if (scanf("%d", &size) != 1 || getchar() != '\n') return NULL;
  matrix *m = new_matrix(size);
  for (int row = 0; row < size; row++) {
    for (int column = 0; column < size; column++) {
      set_entry(m, row, column, getchar());
    }
  }
  return m;
}

static double time_reduction(matrix *m) {
  matrix *copy = copy_matrix(m);
  double start = now();
  reduce(copy);
  double elapsed = now() - start;
  free_matrix(copy);
  return elapsed;
}

int main(void) {
  matrix *matrices[MOST_MATRICES];
  int count = 0;
  while (count < MOST_MATRICES) {
    matrices[count] = read_matrix();
    if (matrices[count] == NULL) break;
    count++;
  }

  double least = 1e9;
  for (int round = 0; round < ROUNDS; round++) {
    double total = 0;
    for (int i = 0; i < count; i++) total += time_reduction(matrices[i]);
    if (total < least) least = total;
  }
  printf("%.9f\n", least);
  return 0;
}
