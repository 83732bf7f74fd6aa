// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_CODED_LINK_H
#define INDOOR_CHANNEL_LINK_LEVEL_CODED_LINK_H

#include "code.h"
#include "tone-channel.h"

#include <cstddef>
#include <memory>
#include <random>
#include <vector>

namespace ns3::linklevel
{

using Random = std::mt19937_64;

/// The size of ns-3's own tables.
constexpr std::size_t FRAME_BYTES = 1458;

/// Interference over some OFDM symbols in a row, which start anywhere in the frame.
struct Burst
{
    const ToneChannel* channel{nullptr}; //!< while it lasts
    std::size_t symbols{0};
};

/// A bit-true 802.11 data field: code, stream parser, interleaver, Gray QAM, channel, MMSE
/// equaliser, max-log demapper and decoder.
class CodedLink
{
  public:
    CodedLink(const TonePlan& plan, const Mcs& mcs, std::size_t bytes = FRAME_BYTES);

    /// \return the bits of data in a frame, padding included
    std::size_t GetDataBits() const;

    /// \return the OFDM symbols of a frame
    std::size_t GetSymbols() const;

    /// Sends random data BATCH times, each with its own noise. \return how many copies are lost
    unsigned Send(const ToneChannel& channel, double powerDb, Random& random, Burst burst = {});

    /**
     * \param batches what to spend once the threshold is bracketed; LDPC, whose curves are
     *        steeper, takes half
     * \return dB; the power at which a tenth of the frames are lost
     */
    double FindThreshold(const ToneChannel& channel,
                         unsigned batches,
                         Random& random,
                         Burst burst = {});

  private:
    Mcs m_mcs;
    std::unique_ptr<Code> m_code;
    std::vector<std::size_t> m_order;
    Bits m_data;
    std::size_t m_symbols;
    std::vector<SoftBit> m_received;
};

/// \return dB; the power, within 150 dB of 0, at which a rising function of it crosses zero
template <typename Function>
double
SolveForPower(const Function& function)
{
    double powerDb = 0;
    for (double step = 75; step > 0.002; step /= 2)
    {
        powerDb += function(powerDb) < 0 ? step : -step;
    }
    return powerDb;
}

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_CODED_LINK_H
