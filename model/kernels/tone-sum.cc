// SPDX-License-Identifier: GPL-2.0-only

#include "tone-sum.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

constexpr std::size_t RUN = 32; // blocks of tones before rounding errors are cleared

float
GetFraction(double cycles)
{
    // Adding and taking away 1.5 * 2^52 rounds to a whole number.
    return static_cast<float>(cycles - ((cycles + 0x1.8p52) - 0x1.8p52));
}

} // namespace

void
ToneSum::MoveInto(const ToneGrid& grid, ToneBlock* response)
{
    const std::size_t blocks = grid.CountBlocks();
    const double step = grid.step;
    for (std::size_t first = 0; first < blocks; first += RUN)
    {
        const double offset = grid.firstOffset + step * static_cast<double>(first * LANES);
        for (std::size_t i = 0; i * LANES < m_count; ++i)
        {
            TapBlock& block = m_blocks[i];
            const double* delays = &m_delays[i * LANES];
            for (std::size_t lane = 0; lane < LANES; ++lane)
            {
                block.start[lane] = GetFraction(-offset * delays[lane]);
                block.turn[lane] = GetFraction(-step * delays[lane]);
            }
        }
        m_sums.addTaps(m_blocks.data(), m_count, response + first, std::min(RUN, blocks - first));
    }
    m_count = 0;
}

} // namespace ns3::indoorchannel
