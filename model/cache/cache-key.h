// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CACHE_KEY_H
#define INDOOR_CHANNEL_CACHE_KEY_H

#include <array>
#include <cstdint>
#include <cstring>

namespace ns3::indoorchannel
{

/// The numbers that a cached value is a function of.
template <std::size_t N>
using CacheKey = std::array<uint64_t, N>;

inline uint64_t
ToKeyWord(uint64_t word)
{
    return word;
}

inline uint64_t
ToKeyWord(int number)
{
    return static_cast<uint64_t>(number);
}

inline uint64_t
ToKeyWord(double number)
{
    uint64_t word = 0;
    std::memcpy(&word, &number, sizeof word);
    return word;
}

template <typename... Parts>
CacheKey<sizeof...(Parts)>
MakeKey(Parts... parts)
{
    return {ToKeyWord(parts)...};
}

/// Round positions differ only in their top bits, so those are folded down.
struct KeyHash
{
    template <std::size_t N>
    uint64_t operator()(const CacheKey<N>& key) const
    {
        uint64_t hash = 0;
        uint64_t odd = 0x9E3779B97F4A7C15U;
#pragma GCC unroll 16
        for (const uint64_t word : key)
        {
            hash += (word ^ (word >> 32U)) * odd;
            odd = odd * 0xD1342543DE82EF95U + 2;
        }
        hash = (hash ^ (hash >> 32U)) * 0xD6E8FEB86659FD93U;
        return hash ^ (hash >> 32U);
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CACHE_KEY_H
