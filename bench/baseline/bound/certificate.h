// Writes the multipliers, rounded to whole numbers, in the format that `srflp verify` reads.
#pragma once
#include <cmath>
#include <cstdio>
#include <string>
#include <vector>

#include "eigenpairs.h"
#include "relaxation.h"

class CertificateWriter {
  public:
    // This overwrites the cone's multipliers, so it must come last.
    static void write(const std::string &path) {
        CertificateWriter writer;
        writer.file = std::fopen(path.c_str(), "w");
        if (writer.file == nullptr)
            fail(path + ": cannot be written");
        std::fprintf(writer.file, "{\"format\":1,\"proof\":{\"scale\":%.0f,\"squares\":[", WeightScale * step);
        for (int r = 0; r < n; r++) {
            writer.writeCone(r);
            writer.writeCuts(r, centres[r].triangles);
            writer.writeCuts(r, centres[r].largeCuts);
        }
        std::fputs("]}}\n", writer.file);
        std::fclose(writer.file);
    }

  private:
    static constexpr double CoefficientScale = 1LL << 32;
    static constexpr double WeightScale = CoefficientScale * CoefficientScale;
    static constexpr double LeastEigenvalue = 1e-12;

    struct Term {
        int facility;
        long long coefficient;
    };

    std::FILE *file = nullptr;
    const char *beforeSquare = "";

    void writeSquare(int r, double weight, const std::vector<Term> &terms) {
        std::fprintf(file, "%s\n{\"center\":%d,\"weight\":%.0f,\"terms\":[", beforeSquare, r + 1, weight);
        beforeSquare = ",";
        const char *beforeTerm = "";
        for (const Term &term : terms) {
            std::fprintf(file, "%s[%d,%lld]", beforeTerm, term.facility + 1, term.coefficient);
            beforeTerm = ",";
        }
        std::fputs("]}", file);
    }

    // A semidefinite matrix is a sum of squares, one for each eigenvector. Rounded, they are still squares.
    void writeCone(int r) {
        forEachEigenpair(centres[r].coneMultiplier, [&](double value, const double *vector) {
            if (value <= LeastEigenvalue)
                return;
            std::vector<Term> terms;
            for (int i = 0; i < n; i++) {
                if (i != r)
                    terms.push_back({i, std::llround(CoefficientScale * std::sqrt(value) * vector[i])});
            }
            writeSquare(r, 1, terms);
        });
    }

    void writeCuts(int r, const std::vector<Cut> &cuts) {
        for (const Cut &cut : cuts) {
            if (cut.multiplier <= 0)
                continue;
            std::vector<Term> terms;
            for (int a = 0; a < cut.size; a++)
                terms.push_back({cut.facility[a], cut.sign[a]});
            writeSquare(r, WeightScale * cut.multiplier, terms);
        }
    }
};
