// Factors equations of motion in first-order form, (A + shift E) x = b. Matrices are stored row by row.
//
// The first unknowns are coordinates, and as many after them are their velocities. A coordinate's own
// equation ties it to its velocity alone, and no other equation has its rate. So it is eliminated at once.
#pragma once
#include <stdbool.h>

typedef struct MotionLu MotionLu;

// There may be no coordinates.
MotionLu *motion_lu_create(int size, int coordinates);
void motion_lu_destroy(MotionLu *lu);
// False if it is singular or not finite. The shift is not zero.
bool motion_lu_factor(MotionLu *lu, const double *a, const double *e, double shift);
// Replaces `count` right-hand sides, one after another, by their solutions.
void motion_lu_solve(const MotionLu *lu, int count, double *values);
