// SPDX-License-Identifier: GPL-2.0-only

#include "residual-process.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Places = ResidualProcess::Places;

// The distances over which a correlation falls to 1/e.
constexpr double FURNITURE_SCALE = 1;   //!< m
constexpr double ROOM_SCALE = 3;        //!< m
constexpr double DIRECTION_SCALE = 0.5; //!< along a chord of the unit sphere

/// dB^2; of a station's constant. It is all but free, since transmit powers are not known.
constexpr double CONSTANT_VARIANCE = 400;

/// dB^2; keeps the covariance of exact data invertible.
constexpr double LEAST_VARIANCE = 1e-4;

constexpr int LEARNING_STEPS = 15;

/// Basis functions in each shared curve.
constexpr Index BUMPS = 7;

/// \return m; never under an antenna's size, so that there is a direction at the station too
VectorXd
GetRanges(const Places& places)
{
    return (places.rowwise().squaredNorm().array() + 0.1 * 0.1).sqrt();
}

Places
GetDirections(const Places& places)
{
    return places.array().colwise() / GetRanges(places).array();
}

/// \return exp(-distance / scale) between each row of a and each of b
MatrixXd
Correlate(const Places& a, const Places& b, double scale)
{
    MatrixXd correlations(a.rows(), b.rows());
    for (Index j = 0; j < b.rows(); ++j)
    {
        const auto square = [&](Index axis) { return (a.col(axis).array() - b(j, axis)).square(); };
        correlations.col(j) = ((square(0) + square(1) + square(2)).sqrt() * (-1 / scale)).exp();
    }
    return correlations;
}

/// \return Gaussian bumps over ranges from 0.4 to 150 m, and then over the sine of the elevation
MatrixXd
GetBasis(const Places& places)
{
    const VectorXd ranges = GetRanges(places);
    MatrixXd basis(places.rows(), 2 * BUMPS);
    for (Index i = 0; i < places.rows(); ++i)
    {
        const double range = 1 + std::log(ranges[i]);
        const double elevation = 3 * (1 + places(i, 2) / ranges[i]);
        for (Index k = 0; k < BUMPS; ++k)
        {
            const auto centre = static_cast<double>(k);
            basis(i, k) = std::exp(-(range - centre) * (range - centre) / 2);
            basis(i, BUMPS + k) = std::exp(-(elevation - centre) * (elevation - centre) / 2);
        }
    }
    return basis;
}

} // namespace

ResidualProcess::ResidualProcess(const std::vector<Samples>& stations, const Variances& variances)
    : m_variances(variances)
{
    MatrixXd precision = MatrixXd::Zero(2 * BUMPS, 2 * BUMPS);
    for (Index k = 0; k < 2 * BUMPS; ++k)
    {
        precision(k, k) = 1 / variances.shared[k / BUMPS];
    }
    VectorXd evidence = VectorXd::Zero(2 * BUMPS);
    for (const Samples& samples : stations)
    {
        Block& block = m_blocks.emplace_back();
        block.samples = samples;
        MatrixXd covariance = GetCovariance(samples.places, samples.places);
        covariance.diagonal() += variances.own[0] * samples.weights.cwiseInverse();
        block.covariance.compute(covariance);
        const MatrixXd basis = GetBasis(samples.places);
        block.solvedBasis = block.covariance.solve(basis);
        precision += basis.transpose() * block.solvedBasis;
        evidence += block.solvedBasis.transpose() * samples.residuals;
    }
    m_sharedCovariance = precision.llt().solve(MatrixXd(MatrixXd::Identity(2 * BUMPS, 2 * BUMPS)));
    m_shared = m_sharedCovariance * evidence;
    for (Block& block : m_blocks)
    {
        block.coefficients =
            block.covariance.solve(block.samples.residuals) - block.solvedBasis * m_shared;
    }
}

MatrixXd
ResidualProcess::GetCovariance(const Places& a, const Places& b) const
{
    const auto& [noise, furniture, room, direction] = m_variances.own;
    MatrixXd covariance =
        direction * Correlate(GetDirections(a), GetDirections(b), DIRECTION_SCALE);
    covariance += furniture * Correlate(a, b, FURNITURE_SCALE);
    covariance += room * Correlate(a, b, ROOM_SCALE);
    return covariance.array() + CONSTANT_VARIANCE;
}

ResidualProcess::Variances
ResidualProcess::Improve() const
{
    // The likelihood is stationary in the variance of a term with correlations C where
    // a' C a = tr(inverse(K) C), a being the coefficients (Rasmussen and Williams, section 5.4.1).
    // Each variance is multiplied by the ratio of the two.
    std::array<double, 4> found{};
    std::array<double, 4> expected{};
    for (const auto& [samples, covariance, solvedBasis, coefficients] : m_blocks)
    {
        const Index count = coefficients.size();
        const MatrixXd weighted = solvedBasis * m_sharedCovariance;
        MatrixXd inverse = covariance.solve(MatrixXd(MatrixXd::Identity(count, count)));
        inverse -= weighted * solvedBasis.transpose();
        const Places directions = GetDirections(samples.places);
        const std::array<MatrixXd, 4> terms{
            MatrixXd(samples.weights.cwiseInverse().asDiagonal()),
            Correlate(samples.places, samples.places, FURNITURE_SCALE),
            Correlate(samples.places, samples.places, ROOM_SCALE),
            Correlate(directions, directions, DIRECTION_SCALE)};
        for (std::size_t term = 0; term < terms.size(); ++term)
        {
            found[term] += coefficients.dot(terms[term] * coefficients);
            expected[term] += inverse.cwiseProduct(terms[term]).sum();
        }
    }
    const auto scale = [](double& variance, double seen, double due) {
        variance =
            std::clamp(due > 0 ? variance * seen / due : 0, LEAST_VARIANCE, CONSTANT_VARIANCE);
    };
    Variances next = m_variances;
    for (std::size_t term = 0; term < next.own.size(); ++term)
    {
        scale(next.own[term], found[term], expected[term]);
    }
    for (Index curve = 0; curve < 2; ++curve)
    {
        scale(next.shared[curve],
              m_shared.segment(curve * BUMPS, BUMPS).squaredNorm(),
              BUMPS * next.shared[curve] -
                  m_sharedCovariance.diagonal().segment(curve * BUMPS, BUMPS).sum());
    }
    return next;
}

ResidualProcess::Variances
ResidualProcess::Learn(const std::vector<Samples>& stations)
{
    Variances variances;
    for (int step = 0; step < LEARNING_STEPS; ++step)
    {
        variances = ResidualProcess(stations, variances).Improve();
    }
    return variances;
}

VectorXd
ResidualProcess::GetMeans(std::size_t station, const Places& places) const
{
    const Block& block = m_blocks[station];
    return GetCovariance(block.samples.places, places).transpose() * block.coefficients +
           GetBasis(places) * m_shared;
}

VectorXd
ResidualProcess::GetVariances(std::size_t station, const Places& places) const
{
    const Block& block = m_blocks[station];
    MatrixXd covariance = GetCovariance(block.samples.places, places);
    const MatrixXd unexplained = GetBasis(places) - covariance.transpose() * block.solvedBasis;
    const MatrixXd weighted = unexplained * m_sharedCovariance;
    block.covariance.matrixL().solveInPlace(covariance);
    return CONSTANT_VARIANCE + m_variances.GetOwnSum() -
           covariance.colwise().squaredNorm().transpose().array() +
           weighted.cwiseProduct(unexplained).rowwise().sum().array();
}

} // namespace ns3::indoorchannel
