// SPDX-License-Identifier: GPL-2.0-only

#include "coded-link.h"

#include "modem.h"

#include <algorithm>
#include <cmath>

namespace ns3::linklevel
{
namespace
{

void
FillAtRandom(Bits::iterator first, Bits::iterator last, Random& random)
{
    while (first != last)
    {
        std::uint64_t word = random();
        for (int i = 0; i < 64 && first != last; ++i, word >>= 1)
        {
            *first++ = word & 1;
        }
    }
}

/// \return dB; a first guess that owes nothing to the mappings under test: some way above the
///         power at which the channel's capacity is the data rate
double
GuessThreshold(const ToneChannel& channel, const Mcs& mcs)
{
    ToneChannel few{channel.plan, channel.streams, {}};
    for (std::size_t i = 0; i < channel.tones.size(); i += 1 + channel.tones.size() / 32)
    {
        few.tones.push_back(channel.tones[i]);
    }
    return (mcs.ldpc ? 4 : 7) + SolveForPower([&](double powerDb) {
               double excess = 0;
               for (const float sinr : few.GetSinrs(powerDb))
               {
                   excess += std::log2(1 + sinr) - mcs.bitsPerTone * mcs.codeRate;
               }
               return excess;
           });
}

} // namespace

CodedLink::CodedLink(const TonePlan& plan, const Mcs& mcs, std::size_t bytes)
    : m_mcs(mcs),
      m_code(mcs.ldpc ? MakeLdpcCode(mcs.codeRate) : MakeConvolutionalCode(mcs.codeRate)),
      m_order(GetBitOrder(plan, mcs)),
      m_data(m_code->GetPaddedSize(8 * bytes)),
      m_symbols((m_code->Encode(m_data).size() + m_order.size() - 1) / m_order.size()),
      m_received(m_symbols * m_order.size())
{
}

std::size_t
CodedLink::GetDataBits() const
{
    return m_data.size();
}

std::size_t
CodedLink::GetSymbols() const
{
    return m_symbols;
}

unsigned
CodedLink::Send(const ToneChannel& channel, double powerDb, Random& random, Burst burst)
{
    FillAtRandom(m_data.begin(), m_data.end(), random);
    Bits coded = m_code->Encode(m_data);
    const std::size_t padding = m_received.size() - coded.size();
    coded.resize(m_received.size());
    FillAtRandom(coded.end() - padding, coded.end(), random);

    const Modem modem(channel, powerDb, m_mcs.bitsPerTone);
    const auto disturbed = burst.symbols > 0
                               ? std::make_unique<Modem>(*burst.channel, powerDb, m_mcs.bitsPerTone)
                               : nullptr;
    const std::size_t start = random() % (m_symbols - burst.symbols + 1);
    for (std::size_t symbol = 0; symbol < m_symbols; ++symbol)
    {
        const std::size_t at = symbol * m_order.size();
        (symbol >= start && symbol < start + burst.symbols ? *disturbed : modem)
            .Carry(&coded[at], m_order, random(), &m_received[at]);
    }
    return m_code->CountLosses(m_received, m_data);
}

double
CodedLink::FindThreshold(const ToneChannel& channel, unsigned batches, Random& random, Burst burst)
{
    double powerDb = GuessThreshold(burst.symbols > 0 ? *burst.channel : channel, m_mcs);
    double step = 2;
    int direction = 0;
    while (step > 0.3)
    {
        if (powerDb > 150) // distortion alone loses the frames
        {
            return INFINITY;
        }
        const int next = Send(channel, powerDb, random, burst) > 1 ? 1 : -1;
        // Once bracketed by 2 dB, halve the step at each turn back.
        step /= next == -direction ? 2 : 1;
        direction = next;
        powerDb += next * step;
    }
    // Robbins and Monro's approximation. The gain is about 1 / (losses in a batch per dB).
    const double gain = m_mcs.ldpc ? 0.5 : 1;
    for (unsigned i = 0; i < (m_mcs.ldpc ? batches / 2 : batches); ++i)
    {
        const unsigned losses = std::min(Send(channel, powerDb, random, burst), 4U);
        powerDb += gain * (losses - 0.1 * BATCH) / (i + 3);
    }
    return powerDb;
}

} // namespace ns3::linklevel
