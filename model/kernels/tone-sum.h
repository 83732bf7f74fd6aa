// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TONE_SUM_H
#define INDOOR_CHANNEL_TONE_SUM_H

#include "phase-sums.h"

#include <vector>

namespace ns3::indoorchannel
{

/// Evenly spaced tones.
struct ToneGrid
{
    double firstOffset; //!< Hz from the carrier
    double step;        //!< Hz
    std::size_t tones;

    std::size_t CountBlocks() const
    {
        return (tones + LANES - 1) / LANES;
    }
};

/// Gathers taps and adds their frequency response to a grid. It keeps its storage between uses.
class ToneSum
{
  public:
    /// \param delay s
    void Add(double delay, std::complex<float> amplitude)
    {
        const std::size_t lane = m_count % LANES;
        if (lane == 0)
        {
            if (m_count == m_delays.size())
            {
                m_delays.resize(m_count + LANES);
                m_blocks.emplace_back();
            }
            m_blocks[m_count / LANES] = {};
        }
        m_blocks[m_count / LANES].re[lane] = amplitude.real();
        m_blocks[m_count / LANES].im[lane] = amplitude.imag();
        m_delays[m_count++] = delay;
    }

    /// Adds the taps to the grid's blocks of tones, and forgets them.
    void MoveInto(const ToneGrid& grid, ToneBlock* response);

  private:
    const PhaseSums& m_sums{GetPhaseSums()};
    std::vector<TapBlock> m_blocks;
    std::vector<double> m_delays;
    std::size_t m_count{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TONE_SUM_H
