// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CHANNEL_REPORT_H
#define INDOOR_CHANNEL_CHANNEL_REPORT_H

#include "ledger.h"

#include <array>

namespace ns3::indoorchannel
{

/// What a receiver last measured of a sender's channel, as it would feed it back.
struct ChannelReport
{
    /// \param arrival a frame from the sender, before any steering
    void Measure(Radio& listener, const Signal& arrival);

    /// \param loss what other signals took from the effective SINR of a frame for this receiver
    void NoteInterference(double loss);

    /// \return the mildest of the last few losses; a lower rate is no cure for a collision
    double GetInterferenceLoss() const;

    /**
     * \param sender it sends at the power of the frame that was measured
     * \param address the receiver's
     * \param width MHz
     * \return the SINRs that a payload would have on each stream and tone, in noise alone
     */
    std::vector<float> PredictSinrs(Radio& sender,
                                    Mac48Address address,
                                    WifiModulationClass modulation,
                                    std::size_t streams,
                                    double width) const;

    Ptr<Radio> receiver;
    Ptr<const PairChannel> pair;
    Span passband{};
    std::size_t antenna{0}; //!< in a scheme that uses only one
    Combining combining{};
    double power{0};      //!< W sent, were the channel 1
    uint64_t revision{0}; //!< counts the changes

  private:
    std::array<double, 3> m_losses{1, 1, 1};
    std::size_t m_noted{0};
};

/**
 * ns-3's rate managers keep one SNR for a peer, divide it by the number of streams and the width,
 * and compare it with each MCS's threshold. This is the SNR from which that yields the highest MCS
 * that the channel carries on all the streams that both ends have, so that none of them stalls.
 *
 * \param frame one for the report's receiver
 * \param loss by interference, at the frame's end
 */
double GetSnrForManager(const ChannelReport& report,
                        const Transmission& frame,
                        const Transmission::User& user,
                        double loss);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CHANNEL_REPORT_H
