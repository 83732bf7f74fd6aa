// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_LEVEL_MODEM_H
#define INDOOR_CHANNEL_LINK_LEVEL_MODEM_H

#include "code.h"
#include "tone-channel.h"

#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::linklevel
{

/// All that lies between the coded bits and their likelihoods, on one channel at one power.
class Modem
{
  public:
    /// One stream on one tone after unbiased MMSE, where the levels of QAM are the odd numbers.
    struct Output
    {
        PerStream<std::complex<float>> signals; //!< the weight of each stream; its own is 1
        PerStream<std::complex<float>> noises;  //!< of each mode's noise, of variance 1 an axis
        float distortion; //!< the deviation that the sender's errors add, on an axis
        float confidence; //!< takes a squared distance to a log-likelihood
    };

    Modem(const ToneChannel& channel, double powerDb, unsigned bitsPerTone);

    /**
     * Carries one OFDM symbol.
     *
     * \param order from GetBitOrder
     * \param seed chooses the noise
     */
    void Carry(const std::uint8_t* bits,
               const std::vector<std::size_t>& order,
               std::uint64_t seed,
               SoftBit* received) const;

  private:
    unsigned m_bitsPerTone;
    unsigned m_streams;
    std::vector<Output> m_outputs; //!< by tone, then by stream
};

} // namespace ns3::linklevel

#endif // INDOOR_CHANNEL_LINK_LEVEL_MODEM_H
