/* Any basis: its constants, and its shape. */
#ifndef BT_BASIS_H
#define BT_BASIS_H

#include "parts.h"

/* A derivative of u^n, or for order -1 its antiderivative. */
double bt_monomial(double u, unsigned n, int order);

batten_status bt_prepare_basis(batten_basis given, bt_basis *basis, batten_error *error);

/* A derivative of the shape with end slopes v0 and v1. Order -1 is an antiderivative. */
double bt_basis_derivative(const bt_basis *basis, double v0, double v1, double u, int order);

#endif
