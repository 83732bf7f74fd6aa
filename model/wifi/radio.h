// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RADIO_H
#define INDOOR_CHANNEL_RADIO_H

#include "../propagation/indoor-link.h"
#include "../support/describe-device.h"
#include "antenna-diversity.h"
#include "combiner.h"

#include "ns3/mac48-address.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// The antennas of a WifiPhy, to which it is aggregated. Channels tell it of every signal.
class Radio : public AntennaDiversity
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// \throws IndoorChannelError if the PHY is set up for something that combining cannot serve
    static void Check(const WifiPhy& phy);

    /**
     * \param phy the PHY to which the caller aggregates the radio
     * \param antennas at least one
     * \param linear whether only their offsets count, and in wavelengths
     */
    Radio(Ptr<WifiPhy> phy, std::vector<DiversityAntenna> antennas, bool linear);

    /// \return how many antennas there are
    std::size_t GetAntennaCount() const;

    /// \return one of the antennas, given the node's end of a link without diversity
    IndoorLink::End GetEnd(const IndoorLink::End& node, std::size_t antenna);

    /// \return the antenna of the frame being sent, given the same
    IndoorLink::End GetSendingEnd(const IndoorLink::End& node);

    /// Decides how the signal is combined, should the PHY lock on it.
    void Select(Arrival& arrival) const;

    /// \param arrival a signal, after Select, that the channel delivers at its matched gain
    void Hear(Arrival arrival);

  protected:
    void DoDispose() override;

  private:
    class Detector;

    /// Finishes the set-up at first use, when the script has set the PHY's attributes.
    void Start();

    /// \return whether the PHY receives the frame that it asks its preamble detector about
    bool Detect(const PreambleDetectionModel* detector, double rssi, double snr, double width);

    /// Fires the Reception trace.
    void Report(const Event& event, const Arrival& wanted, double sinr) const;

    /// The sink of PhyTxPsduBegin.
    void NotifyTransmission(WifiConstPsduMap psdus, WifiTxVector txVector, double watts);

    /// The sink of the PHY's State trace.
    void NotifyState(Time start, Time duration, WifiPhyState state);

    WifiPhy* m_phy;                              //!< lives as long as its aggregate
    std::vector<DiversityAntenna> m_antennas;    //!< offsets in m once started
    bool m_linear;                               //!< whether the node's own pattern holds
    std::unique_ptr<Combiner> m_combiner;        //!< null until started
    Time m_firstArrival{Time::Max()};            //!< earlier signals are unknown
    std::size_t m_listening{0};                  //!< the antenna of switched diversity
    std::size_t m_sending{0};                    //!< the antenna of the last frame sent
    std::map<Mac48Address, std::size_t> m_heard; //!< each peer's best antenna
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RADIO_H
