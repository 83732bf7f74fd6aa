// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LEAST_SQUARES_H
#define INDOOR_CHANNEL_LEAST_SQUARES_H

// Linear algebra on levels in dB that are known only up to an offset for each group of readings.

#include "training.h"

#include <Eigen/Core>

namespace ns3::indoorchannel
{

Eigen::VectorXd ToVector(const Values& values);
Values ToValues(const Eigen::VectorXd& vector);

/// \return the values less their group's mean, each times the root of its weight
Eigen::VectorXd Centre(const Training& training, const Values& values);

/// \return the same for each column
Eigen::MatrixXd Centre(const Training& training, const std::vector<Values>& columns);

/// \return the columns' coefficients that come closest to the target, with that ridge
Eigen::VectorXd SolveRidge(const Eigen::MatrixXd& columns,
                           const Eigen::VectorXd& target,
                           double ridge);

/// \return the variances of those coefficients, if the target's noise has a variance of 1
Eigen::VectorXd GetRidgeVariances(const Eigen::MatrixXd& columns, double ridge);

/// \return the x within the box that minimises x'Ax / 2 - b'x, by coordinate descent
Eigen::VectorXd SolveInBox(const Eigen::MatrixXd& a,
                           const Eigen::VectorXd& b,
                           const Eigen::VectorXd& low,
                           const Eigen::VectorXd& high);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LEAST_SQUARES_H
