// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TONE_INTERPOLATOR_H
#define INDOOR_CHANNEL_TONE_INTERPOLATOR_H

#include "ns3/indoor-channel-matrix.h"

#include <array>
#include <map>

namespace ns3::indoorchannel
{

/**
 * Gives a channel between its tones. It is the Wiener filter for delays that are spread evenly
 * over a window (Hoeher, Kaiser and Robertson, ICASSP 1997), which holds up to the band's edges.
 */
class ToneInterpolator
{
  public:
    static constexpr int TAPS = 24;

    /**
     * \param channel with at least TAPS tones
     * \param frequencies Hz
     * \return h by frequency, then the receiver's antenna, and then the sender's
     */
    std::vector<std::complex<float>> Interpolate(const IndoorChannelMatrix& channel,
                                                 const std::vector<double>& frequencies);

  private:
    /// \param place in tones from the first tap
    const std::array<double, TAPS>& GetWeights(double place);

    std::map<double, std::array<double, TAPS>> m_weights; //!< by place; the same few recur
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TONE_INTERPOLATOR_H
