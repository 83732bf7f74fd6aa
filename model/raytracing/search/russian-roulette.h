// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_RUSSIAN_ROULETTE_H
#define INDOOR_CHANNEL_TRACER_RUSSIAN_ROULETTE_H

#include <cstdint>
#include <cstring>

namespace ns3::tracer
{

/// \return an identity that has taken in one more number (the mixer of SplitMix64)
template <typename Number>
uint64_t
Mix(uint64_t identity, Number number)
{
    uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof number);
    const uint64_t mixed = (identity + bits + 0x9E3779B97F4A7C15U) * 0xBF58476D1CE4E5B9U;
    return (mixed ^ mixed >> 29U) * 0x94D049BB133111EBU;
}

/**
 * Samples what is weaker than a threshold without losing its power: of items at a tenth of the
 * threshold one in ten is kept, and counts ten times. The draw follows from the item's identity, so
 * nothing that happens to other items changes it.
 *
 * \return 0 to drop the item, else the factor by which its weight grows
 */
inline float
PlayRussianRoulette(float strength, float threshold, uint64_t identity)
{
    if (strength >= threshold)
    {
        return 1;
    }
    const float draw = static_cast<float>(static_cast<int32_t>(identity >> 40U)) * 0x1p-24F;
    return draw * threshold < strength ? threshold / strength : 0;
}

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_RUSSIAN_ROULETTE_H
