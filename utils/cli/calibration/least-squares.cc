// SPDX-License-Identifier: GPL-2.0-only

#include "least-squares.h"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace
{

/// A ridge is a row for each coefficient that asks for it to be 0.
Eigen::HouseholderQR<MatrixXd>
Factorise(const MatrixXd& columns, double ridge)
{
    MatrixXd stacked(columns.rows() + columns.cols(), columns.cols());
    stacked << columns, std::sqrt(ridge) * MatrixXd::Identity(columns.cols(), columns.cols());
    return Eigen::HouseholderQR<MatrixXd>(stacked);
}

} // namespace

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
    const Values means = training.GetMeans(values);
    Values centred(values.size());
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        centred[i] = std::sqrt(training.weights[i]) * (values[i] - means[training.groups[i]]);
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

VectorXd
SolveRidge(const MatrixXd& columns, const VectorXd& target, double ridge)
{
    VectorXd stacked = VectorXd::Zero(columns.rows() + columns.cols());
    stacked.head(target.size()) = target;
    return Factorise(columns, ridge).solve(stacked);
}

VectorXd
GetRidgeVariances(const MatrixXd& columns, double ridge)
{
    // The covariance is the inverse of R'R.
    const MatrixXd r = Factorise(columns, ridge).matrixQR().topRows(columns.cols());
    const MatrixXd identity = MatrixXd::Identity(r.rows(), r.cols());
    return r.triangularView<Eigen::Upper>().solve(identity).rowwise().squaredNorm();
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
