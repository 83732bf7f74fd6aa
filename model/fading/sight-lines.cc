// SPDX-License-Identifier: GPL-2.0-only

#include "sight-lines.h"

#include <cmath>
#include <vector>

namespace ns3::indoorchannel
{
namespace
{

using Eigen::Index;

/// In a quarter of the circle. They lie 3.6 degrees apart, as the walls of a corridor do from 40 m.
constexpr int DIRECTIONS = 25;

/// W; less than this is dropped, since arithmetic near the end of single precision is slow.
constexpr float FAINTEST = 1e-20F;

} // namespace

SightLines::SightLines(const std::array<Field, 2>& passed, double spacing, double reach)
    : m_sweeps{Sweep{passed[1], passed[0]}, Sweep{passed[0].transpose(), passed[1].transpose()}},
      m_spacing(spacing),
      m_reach(reach)
{
}

SightLines::Field
SightLines::Carry(const Field& watts) const
{
    return Carry(m_sweeps[0], watts) + Carry(m_sweeps[1], watts.transpose()).transpose();
}

SightLines::Field
SightLines::Carry(const Sweep& sweep, const Field& watts) const
{
    const Index rows = watts.rows();
    const Index columns = watts.cols();
    Field sum = Field::Zero(rows, columns);
    Field passed(rows, columns); // by the row from which a line leaves each column
    std::vector<Index> shifts(columns);
    Eigen::ArrayXf lines(rows + 2 * columns);
    for (int direction = 0; direction < DIRECTIONS; ++direction)
    {
        const double angle = ((direction + 0.5) / DIRECTIONS - 0.5) * M_PI / 2;
        const double slope = std::tan(angle);
        const double step = m_spacing / std::cos(angle);
        const auto kept = static_cast<float>(std::exp(-step / m_reach));
        const auto weight = static_cast<float>(step / (4 * DIRECTIONS * m_spacing * m_spacing));
        for (Index column = 0; column < columns; ++column)
        {
            shifts[column] = columns - std::lround(slope * static_cast<double>(column));
        }
        // A line goes on to the next column, and there perhaps up or down a row.
        for (Index column = 0; column + 1 < columns; ++column)
        {
            passed.col(column) = kept * sweep.onward.col(column);
            if (const Index rise = shifts[column] - shifts[column + 1]; rise != 0)
            {
                passed.col(column).segment(rise > 0 ? 0 : 1, rows - 1) *=
                    sweep.across.col(column + 1).head(rows - 1);
            }
        }
        const auto at = [&](Index column) { return lines.segment(shifts[column], rows); };
        const auto cross = [&](Index gap) {
            at(gap) = (at(gap) * passed.col(gap) - FAINTEST).max(0);
        };
        lines.setZero();
        for (Index column = 0; column + 1 < columns; ++column)
        {
            at(column) += watts.col(column);
            cross(column);
            sum.col(column + 1) += weight * at(column + 1);
        }
        lines.setZero();
        for (Index column = columns - 1; column > 0; --column)
        {
            at(column) += watts.col(column);
            cross(column - 1);
            sum.col(column - 1) += weight * at(column - 1);
        }
    }
    return sum;
}

} // namespace ns3::indoorchannel
