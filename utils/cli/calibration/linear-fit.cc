// SPDX-License-Identifier: GPL-2.0-only

#include "linear-fit.h"

#include "least-squares.h"

namespace ns3::indoorchannel
{

LinearFit
FitLinear(const Training& training, const std::vector<Values>& terms)
{
    const Eigen::VectorXd coefficients =
        SolveRidge(Centre(training, terms), Centre(training, training.levels), 1e-6);
    Eigen::VectorXd gains =
        Eigen::VectorXd::Zero(static_cast<Eigen::Index>(training.levels.size()));
    for (Eigen::Index j = 0; j < coefficients.size(); ++j)
    {
        gains += coefficients[j] * ToVector(terms[j]);
    }
    return {ToValues(coefficients), ToValues(gains)};
}

} // namespace ns3::indoorchannel
