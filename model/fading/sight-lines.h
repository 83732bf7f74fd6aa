// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SIGHT_LINES_H
#define INDOOR_CHANNEL_SIGHT_LINES_H

#include <Eigen/Core>
#include <array>

namespace ns3::indoorchannel
{

/**
 * Carries power in straight lines over a grid, as diffusion cannot: along a corridor to a room far
 * down it. It sweeps families of parallel lines (discrete ordinates), so a whole field costs no
 * more than one source. What one node gives another, that one gives back.
 */
class SightLines
{
  public:
    using Field = Eigen::ArrayXXf; //!< by the node's place along x, and then along y

    /**
     * \param passed the share that walls pass from each node to the next along x, and along y
     * \param spacing m
     * \param reach m in which a line's power falls to 1/e
     */
    SightLines(const std::array<Field, 2>& passed, double spacing, double reach);

    /// \return W/m; at each node, the sum over the others of watts exp(-d / reach) / (2 pi d)
    Field Carry(const Field& watts) const;

  private:
    /// The lines that advance by one column at each step.
    struct Sweep
    {
        Field onward; //!< what is passed to the next column
        Field across; //!< to the next row
    };

    Field Carry(const Sweep& sweep, const Field& watts) const;

    std::array<Sweep, 2> m_sweeps; //!< along y, and transposed along x
    double m_spacing;
    double m_reach;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SIGHT_LINES_H
