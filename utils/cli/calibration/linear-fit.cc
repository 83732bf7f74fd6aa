// SPDX-License-Identifier: GPL-2.0-only

#include "linear-fit.h"

#include "least-squares.h"

#include <utility>

namespace ns3::indoorchannel
{

LinearFit
FitLinear(const Training& training, const std::vector<Values>& terms)
{
    // How much the readings at the noise floor count depends on the fit, and settles in a few
    // rounds.
    constexpr int rounds = 20;
    LinearFit fit;
    Training own = training; // each model has its own scatter
    Training active = training;
    Values before;
    for (int round = 0; round < rounds && active.weights != before; ++round)
    {
        fit.coefficients =
            ToValues(SolveRidge(Centre(active, terms), Centre(active, active.levels), 1e-6));
        Eigen::VectorXd gains = ToVector(Values(training.levels.size()));
        for (std::size_t j = 0; j < terms.size(); ++j)
        {
            gains += fit.coefficients[j] * ToVector(terms[j]);
        }
        fit.gains = ToValues(gains);
        own = round % 5 == 0 ? training.WithScatter(fit.gains) : own;
        before = std::exchange(active, own.Against(fit.gains)).weights;
    }
    return fit;
}

} // namespace ns3::indoorchannel
