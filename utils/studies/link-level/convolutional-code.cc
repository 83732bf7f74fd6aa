// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/support/simd.h"
#include "code.h"

#include <cmath>

namespace ns3::linklevel
{
namespace
{

using namespace indoorchannel::simd;

constexpr std::size_t TAIL = 6;
constexpr unsigned STATES = 64;

/// \return the two coded bits, A above B, of a register whose highest bit is the newest
constexpr unsigned
GetOutput(unsigned shiftRegister)
{
    return 2 * __builtin_parity(shiftRegister & 0133) + __builtin_parity(shiftRegister & 0171);
}

/// \return for each bit of data in a period, which of A (2) and B (1) are sent
Bits
GetPuncturing(double rate)
{
    const Bits longest{3, 2, 1, 2, 1};
    return {longest.begin(), longest.begin() + std::lround(rate / (1 - rate))};
}

using Metrics = std::array<Floats, STATES>;

KERNEL void
AddCompareSelect(const Metrics& before, const std::array<Floats, 4>& branches, Metrics& after)
{
#pragma GCC unroll 32
    for (unsigned state = 0; state < STATES / 2; ++state)
    {
        const Floats& straight = branches[GetOutput(2 * state)];
        const Floats& crossed = branches[3 - GetOutput(2 * state)];
        after[state] = Max(before[2 * state] + straight, before[2 * state + 1] + crossed);
        after[state + STATES / 2] =
            Max(before[2 * state] + crossed, before[2 * state + 1] + straight);
    }
}

/// Metrics are taken relative to the path that was sent. The decoder errs exactly if another path
/// ends above it, so no survivor need be traced back.
KERNEL unsigned
Viterbi(const SoftBit* received, const Bits& data, const Bits& puncturing)
{
    alignas(32) std::array<Metrics, 2> metrics;
    for (unsigned state = 0; state < STATES; ++state)
    {
        metrics[0][state] = Floats{} - (state == 0 ? 0 : 1e30F);
    }
    const std::size_t steps = data.size() + TAIL;
    unsigned shiftRegister = 0;
    std::size_t phase = 0;
    for (std::size_t step = 0; step < steps; ++step)
    {
        const Floats a = (puncturing[phase] & 2) != 0 ? Load((received++)->copies) : Floats{};
        const Floats b = (puncturing[phase] & 1) != 0 ? Load((received++)->copies) : Floats{};
        phase = phase + 1 < puncturing.size() ? phase + 1 : 0;
        shiftRegister = shiftRegister >> 1 | (step < data.size() ? data[step] << TAIL : 0);
        const std::array<Floats, 4> costs{Floats{}, b, a, a + b};
        const Floats sent = costs[GetOutput(shiftRegister)];
        AddCompareSelect(metrics[step % 2],
                         {sent, sent - b, sent - a, sent - costs[3]},
                         metrics[1 - step % 2]);
    }
    unsigned losses = 0;
    for (std::size_t copy = 0; copy < BATCH; ++copy)
    {
        losses += metrics[steps % 2][0][copy] > 0 ? 1 : 0;
    }
    return losses;
}

class ConvolutionalCode : public Code
{
  public:
    explicit ConvolutionalCode(double rate)
        : m_puncturing(GetPuncturing(rate))
    {
    }

    std::size_t GetPaddedSize(std::size_t bits) const override
    {
        return bits;
    }

    Bits Encode(const Bits& data) const override
    {
        Bits coded(2 * (data.size() + TAIL) + 1);
        std::size_t size = 0;
        std::size_t phase = 0;
        unsigned shiftRegister = 0;
        for (std::size_t step = 0; step < data.size() + TAIL; ++step)
        {
            shiftRegister = shiftRegister >> 1 | (step < data.size() ? data[step] << TAIL : 0);
            const unsigned output = GetOutput(shiftRegister);
            coded[size] = output >> 1;
            size += m_puncturing[phase] >> 1;
            coded[size] = output & 1;
            size += m_puncturing[phase] & 1;
            phase = phase + 1 < m_puncturing.size() ? phase + 1 : 0;
        }
        coded.resize(size);
        return coded;
    }

    unsigned CountLosses(const std::vector<SoftBit>& received, const Bits& data) const override
    {
        return GetFastest<Viterbi>()(received.data(), data, m_puncturing);
    }

  private:
    Bits m_puncturing;
};

} // namespace

std::unique_ptr<Code>
MakeConvolutionalCode(double rate)
{
    return std::make_unique<ConvolutionalCode>(rate);
}

} // namespace ns3::linklevel
