#pragma once
#include <lapacke.h>

#include <vector>

#include "relaxation.h"

// Calls visit(eigenvalue, eigenvector) for each eigenpair of a symmetric matrix, which is overwritten.
template <class Visit> void forEachEigenpair(Matrix &matrix, Visit visit) {
    static std::vector<double> values(n);
    // LAPACK goes by columns, so our upper triangle is its lower one.
    LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'L', n, matrix.data(), n, values.data());
    for (int k = 0; k < n; k++)
        visit(values[k], &matrix[k * n]);
}
