// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_RUSSIAN_ROULETTE_H
#define INDOOR_CHANNEL_TRACER_RUSSIAN_ROULETTE_H

#include <cstdint>

namespace ns3::tracer
{

/**
 * Samples what is weaker than a threshold without losing its power: of items at a tenth of the
 * threshold one in ten is kept, and counts ten times. The choice follows the golden-ratio sequence,
 * so it is even and repeatable.
 */
class RussianRoulette
{
  public:
    /// \return 0 to drop the item, else the factor by which its weight grows
    float Judge(float strength, float threshold)
    {
        if (strength >= threshold)
        {
            return 1;
        }
        m_phase += 0x9E3779B9U;
        const float draw = static_cast<float>(m_phase >> 8U) * 0x1p-24F;
        return draw * threshold < strength ? threshold / strength : 0;
    }

  private:
    uint32_t m_phase{0};
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_RUSSIAN_ROULETTE_H
