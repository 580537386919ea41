// A field on a body of revolution, as a Fourier series round the axis at each node of its section.
//
// Term 0 is the mean. Terms 2n - 1 and 2n are the harmonic n, and a vector's (U, V, W) in them stand for
//
//   term      radial       tangential     axial
//   0         U            V              W
//   2n - 1    U cos n t    V sin n t      W cos n t
//   2n        U sin n t    -V cos n t     W sin n t
//
// The two terms of a harmonic then have one stiffness matrix, and no term is coupled to another. Each term of
// each node of the section is a node of the field, numbered term after term. Its force is the work on it.
#pragma once
#include "mesh/solid/solid_mesh.h"

static inline int harmonic_of(int term) { return (term + 1) / 2; }
static inline int terms_up_to(int harmonic) { return 2 * harmonic + 1; }
static inline int first_term_of(int harmonic) { return harmonic == 0 ? 0 : 2 * harmonic - 1; }
enum { RIGID_TERMS = 3 }; // a rigid movement has no others, nor has a force that is spread as one

// What multiplies U and W in a term, as it does a scalar, and what multiplies V.
typedef struct {
  double plain, tangential;
} Phase;
Phase term_phase(int term, double angle);
// The integral round the axis of the square of either.
double term_weight(int term);

// Between (radial, tangential, axial) at an angle and (x, y, z), by the angle's cosine and sine.
static inline void turn_vector(double cosine, double sine, const double *vector, double turned[3]) {
  turned[0] = cosine * vector[0] - sine * vector[1];
  turned[1] = sine * vector[0] + cosine * vector[1];
  turned[2] = vector[2];
}

// A node may appear many times.
typedef struct {
  int node;
  double force[3];
} NodalForce;
typedef ARRAY(NodalForce) NodalForces;

// Each takes a node of a field on any mesh, a section or not. The first adds what a rigid movement, with its
// rotation about `origin`, moves the node by. The second adds its force and its moment about there.
void node_add_rigid(const SolidMesh *mesh, int node, const double origin[3], const double movement[6],
                    double displacement[3]);
void node_add_wrench(const SolidMesh *mesh, int node, const double origin[3], const double force[3],
                     double wrench[6]);
