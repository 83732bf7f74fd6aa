// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RATE_FEEDBACK_H
#define INDOOR_CHANNEL_RATE_FEEDBACK_H

#include "../judging/frame-judge.h"
#include "channel-report.h"

#include <map>

namespace ns3::indoorchannel
{

/// A base of the radio, which takes what it measures back to each sender's rate manager.
class RateFeedback : public FrameListener
{
  public:
    explicit RateFeedback(Transmitter& transmitter)
        : m_transmitter(transmitter)
    {
    }

    /// \return what the peer last measured. Reports are kept only once a manager has asked for one.
    const ChannelReport& GetReport(Mac48Address address)
    {
        return m_reports[address];
    }

  protected:
    /// Tells a frame's sender how it was heard. \return the sender's report, if that is kept
    ChannelReport* Report(const Signal& frame);

    /**
     * ns-3's managers keep one SNR for a peer, divide it by the number of streams and the width,
     * and compare it with each MCS's threshold.
     *
     * \return the SNR from which that yields the highest MCS that the channel carries on all the
     *         streams that both ends have, so that none of them stalls
     */
    double NotifyPayload(const Signal& frame, const Transmission::User& user, double loss) override;

    std::map<Mac48Address, ChannelReport> m_reports; //!< which hold the peers

  private:
    Transmitter& m_transmitter;
    std::map<uint32_t, double> m_idealThresholds; //!< IdealWifiManager's, by the mode's uid
    unsigned m_payloads{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RATE_FEEDBACK_H
