// SPDX-License-Identifier: GPL-2.0-only

#include "tone-plan.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

namespace ns3::linklevel
{
namespace
{

std::vector<int>
ListTones(int innermost, int outermost, const std::vector<int>& pilots)
{
    std::vector<int> tones;
    for (int tone = -outermost; tone <= outermost; ++tone)
    {
        if (std::abs(tone) >= innermost &&
            std::find(pilots.begin(), pilots.end(), std::abs(tone)) == pilots.end())
        {
            tones.push_back(tone);
        }
    }
    return tones;
}

/// \return where a stream's bit k goes, counted in bits from the lowest tone
std::size_t
Interleave(const TonePlan& plan, const Mcs& mcs, std::size_t stream, std::size_t k)
{
    const std::size_t bits = plan.tones.size() * mcs.bitsPerTone;
    const std::size_t s = std::max(mcs.bitsPerTone / 2, 1U);
    const std::size_t i = bits / plan.columns * (k % plan.columns) + k / plan.columns;
    const std::size_t j = s * (i / s) + (i + bits - plan.columns * i / bits) % s;
    const std::size_t turns = std::array{0, 2, 1, 3}.at(stream);
    return (j + bits - turns * plan.rotation * mcs.bitsPerTone) % bits;
}

/// \return the same for LDPC, which moves whole constellation points
std::size_t
MapTone(const TonePlan& plan, const Mcs& mcs, std::size_t k)
{
    const std::size_t point = k / mcs.bitsPerTone;
    const std::size_t perPass = plan.tones.size() / plan.distance;
    const std::size_t tone = plan.distance * (point % perPass) + point / perPass;
    return tone * mcs.bitsPerTone + k % mcs.bitsPerTone;
}

} // namespace

const TonePlan&
GetTonePlan(const std::string& name)
{
    static const std::vector<int> he80Pilots{24, 92, 158, 226, 266, 334, 400, 468};
    static const std::vector<TonePlan> plans{
        {"ht20", 20e6, 312500, ListTones(1, 28, {7, 21}), 13, 11, 4},
        {"ht40", 40e6, 312500, ListTones(2, 58, {11, 25, 53}), 18, 29, 6},
        {"vht80", 80e6, 312500, ListTones(2, 122, {11, 39, 75, 103}), 26, 58, 9},
        {"he20", 20e6, 78125, ListTones(2, 122, {22, 48, 90, 116}), 26, 58, 9},
        {"he80", 80e6, 78125, ListTones(3, 500, he80Pilots), 0, 0, 20},
    };
    for (const TonePlan& plan : plans)
    {
        if (plan.name == name)
        {
            return plan;
        }
    }
    throw std::invalid_argument("there is no tone plan " + name);
}

std::vector<std::size_t>
GetBitOrder(const TonePlan& plan, const Mcs& mcs)
{
    const std::size_t q = mcs.bitsPerTone;
    const std::size_t s = std::max<std::size_t>(q / 2, 1);
    std::vector<std::size_t> order(plan.tones.size() * q * mcs.streams);
    for (std::size_t stream = 0; stream < mcs.streams; ++stream)
    {
        for (std::size_t k = 0; k < plan.tones.size() * q; ++k)
        {
            const std::size_t to =
                mcs.ldpc ? MapTone(plan, mcs, k) : Interleave(plan, mcs, stream, k);
            order[(to / q * mcs.streams + stream) * q + to % q] =
                (k / s * mcs.streams + stream) * s + k % s;
        }
    }
    return order;
}

} // namespace ns3::linklevel
