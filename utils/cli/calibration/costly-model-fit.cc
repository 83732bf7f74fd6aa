// SPDX-License-Identifier: GPL-2.0-only

#include "costly-model-fit.h"

#include "least-squares.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ns3::indoorchannel
{

namespace
{

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Neighbouring readings share a model's error, so this many count as one independent reading.
constexpr double READINGS_PER_SAMPLE = 4;

/// dB; no survey is trusted beyond this.
constexpr double LEAST_NOISE = 0.1;

/// A parameter is identified if the readings shrink its prior deviation to this share or less.
constexpr double IDENTIFIED = 0.5;

/// The shift of a finite difference: wide, since pruning makes the model slightly rough.
constexpr double PROBE = 0.1;

/// How far a scan goes to either side.
constexpr double SCAN_REACH = 2;

/// Evaluations with one Jacobian.
constexpr int STEPS = 5;

/// The most Jacobians used at one minimum, and the most hops to another.
constexpr int ROUNDS = 3;

} // namespace

/// One fit's state. The columns of parameters that are not identified are zero.
class CostlyModelFit::Search
{
  public:
    Search(const CostlyModelFit& fit, const Training& training)
        : m_fit(fit),
          m_training(training),
          m_shifts(VectorXd::Zero(static_cast<Index>(fit.m_slopes.size()))),
          m_gains(fit.m_gains),
          m_residuals(ResidualsOf(m_gains)),
          m_jacobian(Centre(training.Against(m_gains), fit.m_slopes)),
          m_free(fit.m_slopes.size(), true)
    {
        DropUnidentified();
    }

    /// Moves from no shift to where the scans promise the best minimum.
    void FollowScans()
    {
        VectorXd shifts = m_shifts;
        VectorXd residuals = m_residuals;
        MatrixXd others = m_jacobian;
        for (Index j = 0; j < shifts.size(); ++j)
        {
            if (m_free[j] && m_fit.m_ranges[j].periodAt)
            {
                others.col(j).setZero();
                shifts[j] = BestOfScan(j, residuals, others);
                residuals += ResidualsOf(m_fit.Scan(j).at(shifts[j])) - m_residuals;
            }
        }
        if (!shifts.isZero())
        {
            MoveTo(shifts);
        }
    }

    /// Moves to a parameter's next minimum, up (+1) or down (-1). \return whether it has one
    bool Hop(Index j, int direction)
    {
        const auto& [lowest, highest, periodAt] = m_fit.m_ranges[j];
        if (!m_free[j] || !periodAt)
        {
            return false;
        }
        VectorXd shifts = m_shifts;
        shifts[j] += direction * periodAt(shifts[j] + direction * periodAt(shifts[j]) / 2);
        if (shifts[j] < lowest || shifts[j] > highest)
        {
            return false;
        }
        MoveTo(shifts);
        return true;
    }

    /// Descends with new Jacobians until it comes to rest.
    void Settle()
    {
        for (int round = 1; Descend() > PROBE && round < ROUNDS; ++round)
        {
            RenewJacobian();
        }
    }

    bool IsBetterThan(const Search& other) const
    {
        const double noise = NoiseOf(m_residuals);
        return Cost(m_residuals, m_shifts, noise) < Cost(other.m_residuals, other.m_shifts, noise);
    }

    /// Steps while that pays. \return how far the shifts moved
    double Descend()
    {
        const VectorXd start = m_shifts;
        double radius = 1;
        for (int attempt = 0; attempt < STEPS; ++attempt)
        {
            const double noise = NoiseOf(m_residuals);
            const VectorXd step = Propose(noise, radius);
            const VectorXd shifts = m_shifts + step;
            const double cost = Cost(m_residuals, m_shifts, noise);
            if (cost - Cost(m_residuals - m_jacobian * step, shifts, noise) < 0.25)
            {
                break;
            }
            const Values gains = m_fit.m_model(ToValues(shifts));
            const VectorXd residuals = ResidualsOf(gains);
            const VectorXd surprise = m_residuals - residuals - m_jacobian * step;
            m_jacobian += surprise * step.transpose() / step.squaredNorm();
            if (Cost(residuals, shifts, noise) < cost)
            {
                m_shifts = shifts;
                m_gains = gains;
                m_residuals = residuals;
            }
            else
            {
                radius = step.cwiseAbs().maxCoeff() / 2;
            }
        }
        return (m_shifts - start).norm();
    }

    void RenewJacobian()
    {
        for (Index j = 0; j < m_jacobian.cols(); ++j)
        {
            if (m_free[j])
            {
                m_jacobian.col(j) = Centre(m_training.Against(m_gains),
                                           m_fit.Differentiate(ToValues(m_shifts), m_gains, j));
            }
        }
    }

    Result GetResult() const
    {
        Values deviations = ToValues(Deviations(NoiseOf(m_residuals)));
        for (std::size_t j = 0; j < deviations.size(); ++j)
        {
            deviations[j] = m_free[j] ? deviations[j] : NAN;
        }
        return {ToValues(m_shifts), deviations, m_gains};
    }

  private:
    void MoveTo(const VectorXd& shifts)
    {
        m_shifts = shifts;
        m_gains = m_fit.m_model(ToValues(shifts));
        m_residuals = ResidualsOf(m_gains);
        RenewJacobian();
    }

    VectorXd ResidualsOf(const Values& gains) const
    {
        const Training active = m_training.Against(gains);
        return Centre(active, Subtract(active.levels, gains));
    }

    /// \return dB^2; the variance that a reading is given
    double NoiseOf(const VectorXd& residuals) const
    {
        double count = 0;
        for (std::size_t i = 0; i < m_training.levels.size(); ++i)
        {
            count += m_training.levels[i] > m_training.noiseFloor ? m_training.weights[i] : 0;
        }
        return READINGS_PER_SAMPLE *
               std::max(residuals.squaredNorm() / std::max(count, 1.0), LEAST_NOISE * LEAST_NOISE);
    }

    static double Cost(const VectorXd& residuals, const VectorXd& shifts, double noise)
    {
        return residuals.squaredNorm() / noise + shifts.squaredNorm();
    }

    VectorXd Deviations(double noise) const
    {
        return (noise * GetRidgeVariances(m_jacobian, noise)).cwiseSqrt();
    }

    /// \return the best shift of a scan, when the other columns do their part
    double BestOfScan(Index j, const VectorXd& residuals, const MatrixXd& others) const
    {
        const double noise = NoiseLeft(others, residuals);
        std::pair<double, double> best(HUGE_VAL, 0);
        for (const auto& [shift, gains] : m_fit.Scan(j))
        {
            const VectorXd moved = residuals + ResidualsOf(gains) - m_residuals;
            const VectorXd rest = SolveRidge(others, moved, noise);
            best =
                std::min(best, {Cost(moved - others * rest, rest, noise) + shift * shift, shift});
        }
        return best.second;
    }

    /// \return the noise that remains once the columns have been fitted to the residuals
    double NoiseLeft(const MatrixXd& columns, const VectorXd& residuals) const
    {
        return NoiseOf(residuals - columns * SolveRidge(columns, residuals, NoiseOf(residuals)));
    }

    /// Drops one at a time, since of two parameters that mimic each other one can still be fitted.
    void DropUnidentified()
    {
        const double noise = NoiseLeft(m_jacobian, m_residuals);
        for (Index dropped = 0; dropped < m_jacobian.cols(); ++dropped)
        {
            VectorXd deviations = Deviations(noise);
            for (Index j = 0; j < deviations.size(); ++j)
            {
                deviations[j] = m_free[j] ? deviations[j] : 0;
            }
            Index worst = 0;
            if (deviations.maxCoeff(&worst) <= IDENTIFIED)
            {
                return;
            }
            m_free[worst] = false;
            m_jacobian.col(worst).setZero();
        }
    }

    VectorXd Propose(double noise, double radius) const
    {
        VectorXd low(m_shifts.size());
        VectorXd high(m_shifts.size());
        for (Index j = 0; j < m_shifts.size(); ++j)
        {
            low[j] = std::max(m_fit.m_ranges[j].lowest - m_shifts[j], -radius);
            high[j] = std::min(m_fit.m_ranges[j].highest - m_shifts[j], radius);
        }
        MatrixXd curvature = m_jacobian.transpose().lazyProduct(m_jacobian) / noise;
        curvature.diagonal().array() += 1;
        return SolveInBox(curvature,
                          m_jacobian.transpose() * m_residuals / noise - m_shifts,
                          low,
                          high);
    }

    const CostlyModelFit& m_fit; //!< the model and its bounds
    const Training& m_training;  //!< the readings
    VectorXd m_shifts;           //!< the best so far
    Values m_gains;              //!< the model there
    VectorXd m_residuals;        //!< there, centred
    MatrixXd m_jacobian;         //!< of the gains, centred
    std::vector<bool> m_free;    //!< whether each parameter is fitted
};

CostlyModelFit::CostlyModelFit(Model model, Values gains, std::vector<ShiftRange> ranges)
    : m_model(std::move(model)),
      m_gains(std::move(gains)),
      m_ranges(std::move(ranges)),
      m_scans(m_ranges.size())
{
    for (std::size_t j = 0; j < m_ranges.size(); ++j)
    {
        m_slopes.push_back(Differentiate(Values(m_ranges.size()), m_gains, j));
    }
}

Values
CostlyModelFit::Differentiate(const Values& shifts,
                              const Values& gains,
                              std::size_t parameter) const
{
    const double probe = shifts[parameter] + PROBE <= m_ranges[parameter].highest ? PROBE : -PROBE;
    Values moved = shifts;
    moved[parameter] += probe;
    return ToValues((ToVector(m_model(moved)) - ToVector(gains)) / probe);
}

const std::map<double, Values>&
CostlyModelFit::Scan(std::size_t parameter) const
{
    auto& scan = m_scans[parameter];
    if (scan.empty())
    {
        const auto& [lowest, highest, periodAt] = m_ranges[parameter];
        const double step = std::max(periodAt(0) / 6, SCAN_REACH / 16);
        Values shifts(m_ranges.size());
        const int last = static_cast<int>(std::min(highest, SCAN_REACH) / step);
        for (int i = static_cast<int>(std::max(lowest, -SCAN_REACH) / step); i <= last; ++i)
        {
            shifts[parameter] = i * step;
            scan[i * step] = i == 0 ? m_gains : m_model(shifts);
        }
    }
    return scan;
}

CostlyModelFit::Result
CostlyModelFit::Fit(const Training& training, bool thorough) const
{
    if (m_slopes.empty())
    {
        return {{}, {}, m_gains};
    }
    std::optional<Search> best(std::in_place, *this, training);
    best->FollowScans();
    if (!thorough)
    {
        best->Descend();
        return best->GetResult();
    }
    best->Settle();
    for (Index j = 0; j < static_cast<Index>(m_ranges.size()); ++j)
    {
        for (const int direction : {-1, 1})
        {
            bool improved = false;
            Search rival = *best;
            for (int hop = 0; hop < ROUNDS && rival.Hop(j, direction); ++hop)
            {
                rival.Settle();
                if (!rival.IsBetterThan(*best))
                {
                    break;
                }
                best.emplace(rival);
                improved = true;
            }
            if (improved)
            {
                break;
            }
        }
    }
    return best->GetResult();
}

} // namespace ns3::indoorchannel
