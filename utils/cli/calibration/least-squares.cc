// SPDX-License-Identifier: GPL-2.0-only

#include "least-squares.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd
ToVector(const Values& values)
{
    return Eigen::Map<const VectorXd>(values.data(), static_cast<Index>(values.size()));
}

Values
ToValues(const VectorXd& vector)
{
    return {vector.data(), vector.data() + vector.size()};
}

VectorXd
Centre(const Training& training, const Values& values)
{
    const Values means =
        Training{values, training.groups, training.used}.Predict(Values(values.size()));
    Values centred(values.size());
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        centred[i] = training.used[i] ? values[i] - means[i] : 0;
    }
    return ToVector(centred);
}

MatrixXd
Centre(const Training& training, const std::vector<Values>& columns)
{
    MatrixXd matrix(training.levels.size(), columns.size());
    for (Index j = 0; j < matrix.cols(); ++j)
    {
        matrix.col(j) = Centre(training, columns[j]);
    }
    return matrix;
}

MatrixXd
InverseGram(const MatrixXd& columns, double ridge)
{
    const MatrixXd identity = MatrixXd::Identity(columns.cols(), columns.cols());
    const MatrixXd gram = columns.transpose().lazyProduct(columns) + ridge * identity;
    return gram.ldlt().solve(identity);
}

VectorXd
SolveRidge(const MatrixXd& columns, const VectorXd& target, double ridge)
{
    return InverseGram(columns, ridge) * (columns.transpose() * target);
}

VectorXd
SolveInBox(const MatrixXd& a, const VectorXd& b, const VectorXd& low, const VectorXd& high)
{
    VectorXd x = VectorXd::Zero(b.size());
    double change = 1;
    for (int sweep = 0; sweep < 100000 && change > 1e-9; ++sweep)
    {
        change = 0;
        for (Index j = 0; j < x.size(); ++j)
        {
            const double best =
                std::clamp(x[j] + (b[j] - a.col(j).dot(x)) / a(j, j), low[j], high[j]);
            change = std::max(change, std::abs(best - x[j]));
            x[j] = best;
        }
    }
    return x;
}

} // namespace ns3::indoorchannel
