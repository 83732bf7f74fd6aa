// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RADIO_H
#define INDOOR_CHANNEL_RADIO_H

#include "rates/rate-feedback.h"

#include <memory>

namespace ns3::indoorchannel
{

/// Joins the sending, hearing and judging of a WifiPhy, to which it is aggregated. Channels tell it
/// of every signal.
class Radio : public FrontEnd, public RateFeedback
{
  public:
    /// \return the PHY's radio. A new one has as many antennas as the PHY's attribute says.
    static Ptr<Radio> Attach(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model);

    Radio(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model);

    /// The PHY begins to send a frame; see TransmissionSink.
    void NotifyTransmission(const WifiConstPsduMap& psdus,
                            const WifiTxVector& txVector,
                            double watts);

    /// \return the share of the PHY's power that the frame being sent has
    double GetBackOff() const
    {
        return m_frame ? m_frame->backOff : 1;
    }

    /// \return the first antenna of the frame being sent, given the node's end
    IndoorLink::End GetSendingEnd(const IndoorLink::End& node);

    /**
     * Gives the arrival its channel on each tone, and the antennas that would receive it.
     *
     * \param nodes the link between the two nodes, at the pair's carrier
     * \param sender null unless the signal is a frame
     * \param key tells the sender from others
     */
    void Measure(IndoorLink nodes, Radio* sender, const void* key, Signal& arrival);

    /// \param arrival a signal, after Measure, that the channel delivers at one chain's gain
    void Hear(Signal arrival);

  protected:
    void DoDispose() override;

  private:
    void ForgetSignals() override;
    void NotifyDetection(const Signal& wanted) override;

    /// Forgets the peers' best antennas if the PHY has changed channel.
    void NoteChannel();

    Transmitter::BestAntennas m_bestAntennas;
    Transmitter m_transmitter{*this, m_bestAntennas};
    Ptr<const Transmission> m_frame; //!< the last that it sent
    PairChannels m_channels;
    Ledger m_ledger;
    std::unique_ptr<FrameJudge> m_judge; //!< null once disposed of
    std::size_t m_listening{0};          //!< the antenna of switched diversity
    double m_frequency{0};               //!< MHz, on which the peers' best antennas were found
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RADIO_H
