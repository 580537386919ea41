// The transfer functions of pencil.h. With t = s - shift and y the kept unknowns,
//
//   (1 + t Z) y = the kept part of P^-1 b,   and   x = P^-1 b - t P^-1 E y.
//
// In the Schur vectors Z is triangular, so an output is  direct - t out_of_schur (1 + t T)^-1 into_schur.
#include "solver/numerics/matrix.h"
#include "solver/numerics/pencil_state.h"

#include <string.h>

struct Transfer {
  const Pencil *pencil;
  int inputs, outputs;
  double *direct;       // [output][input]: the value at the shift
  double *into_schur;   // [input][kept]
  double *out_of_schur; // [output][kept]
};

Transfer *transfer_create(const Pencil *pencil, const double *inputs, int input_count, const double *outputs,
                          int output_count) {
  const int size = pencil->size;
  const int n = pencil->kept.count;
  double *at_shift = NEW(double, (size_t)input_count *size);
  double *kept_at_shift = NEW(double, (size_t)input_count *n);
  memcpy(at_shift, inputs, (size_t)input_count * size * sizeof(double));
  motion_lu_solve(pencil->lu, input_count, at_shift);
  for (size_t i = 0; i < (size_t)input_count; i++) {
    const double *x = at_shift + i * size;

    for (int k = 0; k < n; k++) kept_at_shift[i * n + k] = x[pencil->kept.at[k]] / pencil->scales[k];
  }
  double *out_of_kept = matrix_product(output_count, size, n, outputs, AS_IS, pencil->columns, TRANSPOSED);

  const double *vectors = pencil->schur.vectors;
  Transfer *transfer = NEW(Transfer, 1);
  *transfer = (Transfer){.pencil = pencil, .inputs = input_count, .outputs = output_count};
  transfer->direct = matrix_product(output_count, size, input_count, outputs, AS_IS, at_shift, TRANSPOSED);
  transfer->into_schur = matrix_product(input_count, n, n, kept_at_shift, AS_IS, vectors, TRANSPOSED);
  transfer->out_of_schur = matrix_product(output_count, n, n, out_of_kept, AS_IS, vectors, TRANSPOSED);
  free(at_shift);
  free(kept_at_shift);
  free(out_of_kept);
  return transfer;
}

void transfer_destroy(Transfer *transfer) {
  if (!transfer) return;
  free(transfer->direct);
  free(transfer->into_schur);
  free(transfer->out_of_schur);
  free(transfer);
}

// y <- (1 + t B)^-1 y for a diagonal block B of two, whose columns are `stride` apart.
static void solve_pair(const double *block, size_t stride, double complex t, double complex y[2]) {
  const double complex a = 1 + t * block[0], b = t * block[stride];
  const double complex c = t * block[1], d = 1 + t * block[stride + 1];
  const double complex inverse = 1 / (a * d - b * c);
  const double complex upper = (d * y[0] - b * y[1]) * inverse;
  y[1] = (a * y[1] - c * y[0]) * inverse;
  y[0] = upper;
}

// y <- (1 + t T)^-1 y. Its real and imaginary parts lie apart, so that the inner loop is vectorised.
static void substitute_back(const Pencil *pencil, double complex t, double *restrict real,
                            double *restrict imaginary) {
  const size_t n = (size_t)pencil->kept.count;
  const SchurForm *schur = &pencil->schur;
  size_t end = n;
  while (end > 0) {
    const bool is_pair = schur->imaginary[end - 1] != 0;
    const size_t first = end - (is_pair ? 2 : 1);
    const double *block = schur->triangle + first * n + first;
    double complex y[2] = {CMPLX(real[first], imaginary[first]), CMPLX(real[end - 1], imaginary[end - 1])};
    if (is_pair)
      solve_pair(block, n, t, y);
    else
      y[0] /= 1 + t * block[0];
    for (size_t j = first; j < end; j++) {
      real[j] = creal(y[j - first]);
      imaginary[j] = cimag(y[j - first]);
      const double complex factor = t * y[j - first];
      const double *restrict column = schur->triangle + j * n;
      for (size_t i = 0; i < first; i++) {
        real[i] -= creal(factor) * column[i];
        imaginary[i] -= cimag(factor) * column[i];
      }
    }
    end = first;
  }
}

void transfer_at(const Transfer *transfer, double complex s, double complex *values) {
  const int n = transfer->pencil->kept.count;
  const double complex t = s - transfer->pencil->shift;
  double *real = NEW(double, 2 * n);
  double *imaginary = real + n;
  for (size_t input = 0; input < (size_t)transfer->inputs; input++) {
    memcpy(real, transfer->into_schur + input * n, n * sizeof(double));
    memset(imaginary, 0, n * sizeof(double));
    substitute_back(transfer->pencil, t, real, imaginary);
    for (size_t output = 0; output < (size_t)transfer->outputs; output++) {
      const double *row = transfer->out_of_schur + output * n;
      const size_t at = output * transfer->inputs + input;
      values[at] = transfer->direct[at] - t * CMPLX(dot(row, real, n), dot(row, imaginary, n));
    }
  }
  free(real);
}
