// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RADIO_H
#define INDOOR_CHANNEL_RADIO_H

#include "../support/describe-device.h"
#include "antenna-array.h"
#include "antenna-diversity.h"
#include "combiner.h"
#include "device-links.h"
#include "tone-receiver.h"
#include "transmitter.h"

#include <map>
#include <memory>
#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// \return whether the model's Receiver attribute asks for it
bool JudgesEachTone(const SiteSpecificPropagationLossModel& model);

/// The antennas of a WifiPhy, to which it is aggregated. Channels tell it of every signal.
class Radio : public AntennaDiversity
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// \return the PHY's radio. A new one has as many antennas as the PHY's attribute says.
    static Ptr<Radio> Attach(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model);

    /// \throws IndoorChannelError if so many antennas cannot serve the PHY's streams
    static void Check(const WifiPhy& phy, std::size_t antennas, bool perTone);

    Radio(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model);

    /// Gives it other antennas than the PHY's attribute does; see AntennaArray::Set.
    void SetAntennas(std::vector<DiversityAntenna> antennas, bool linear);

    /// \return whether SetAntennas was called
    bool HasOwnAntennas() const
    {
        return m_ownAntennas;
    }

    /// \return whether its device has not been disposed of
    bool IsAlive() const
    {
        return m_phy != nullptr;
    }

    WifiPhy& GetPhy() const
    {
        return *m_phy;
    }

    bool HasAddress(Mac48Address address) const;

    /// \return the antennas as they stand now
    const AntennaArray& GetArray();

    /// \return how many of its first antennas are traced to; the others share their paths
    std::size_t CountPathSets();

    /// \return the PHY's newest kind of OFDM modes, for one stream, from the most robust up
    const std::vector<WifiMode>& GetModes();

    // Sending

    Transmitter& GetTransmitter()
    {
        return m_transmitter;
    }

    /// \return how many of the first antennas may send
    std::size_t GetChains();

    /// \return the antenna for one stream to the address, or none if all the chains send
    std::optional<std::size_t> ChooseAntenna(Mac48Address address) const;

    bool FormsBeams() const
    {
        return m_beamforming;
    }

    /// \return the channel to the address as it was when last sounded, or null if nobody has it
    Ptr<const PairChannel> Sound(Mac48Address address);

    /// \return the last frame that it sent; null for band means
    const Ptr<const Transmission>& GetTransmission() const
    {
        return m_transmission;
    }

    /// \return the one antenna of the frame being sent, given the node's end; for band means
    IndoorLink::End GetSendingEnd(const IndoorLink::End& node);

    /// \return whether its rate manager has asked for a report
    bool WantsReports() const
    {
        return !m_reports.empty();
    }

    /// \return what the peer with that address last measured of this radio
    ChannelReport& GetReport(Mac48Address address)
    {
        return m_reports[address];
    }

    // Receiving

    /**
     * Gives the arrival its channel on each tone.
     *
     * \param nodes the link between the two nodes, at the pair's carrier
     * \param sender null unless the signal is a frame
     * \param key tells the sender from others
     */
    void Measure(IndoorLink nodes, Radio* sender, const void* key, Signal& arrival);

    /// Decides how the signal is combined, should the PHY lock on it.
    void Select(Signal& arrival) const;

    /// \param arrival a signal, after Select, that the channel delivers at its matched gain
    void Hear(Signal arrival);

    bool NullsIdeally() const
    {
        return m_idealNulling;
    }

    const AwgnCurve& GetCurve() const
    {
        return m_receiver->GetCurve();
    }

    bool TracesChannelState() const
    {
        return !m_channelStateTrace.IsEmpty();
    }

    void TraceChannelState(const std::shared_ptr<ChannelState>& state)
    {
        m_channelStateTrace(*state);
    }

  protected:
    void DoDispose() override;

  private:
    class Detector;

    /// Finishes the set-up at first use, when the script has set the PHY's attributes.
    void Start();

    /// \return whether the PHY receives the frame that it asks its preamble detector about
    bool Detect(const PreambleDetectionModel* detector, double rssi, double snr, double width);

    /// Fires the Reception trace.
    void Report(const Event& event, const Signal& wanted, double sinr) const;

    /// \return the node's end of a link, with the PHY's AntennaModel if it has one
    IndoorLink::End ApplyPattern(IndoorLink::End end);

    /// The sink of PhyTxPsduBegin.
    void NotifyTransmission(WifiConstPsduMap psdus, WifiTxVector txVector, double watts);

    /// The sink of the PHY's State trace.
    void NotifyState(Time start, Time duration, WifiPhyState state);

    /// The sink of the node's CourseChange.
    void NotifyCourseChange(Ptr<const MobilityModel> mobility);

    WifiPhy* m_phy; //!< lives as long as its aggregate; null once disposed of
    Ptr<SiteSpecificPropagationLossModel> m_model;
    AntennaArray m_array;
    bool m_ownAntennas{false};
    bool m_started{false};
    bool m_followsCourse{false};
    std::optional<IndoorAntenna> m_pattern; //!< for soundings
    std::vector<WifiMode> m_modes;

    Ledger m_ledger;
    PairChannels m_channels;
    Ptr<Combiner> m_combiner;                 //!< null until it has several antennas, or its own
    Ptr<PreambleDetectionModel> m_detector;   //!< likewise
    std::unique_ptr<ToneReceiver> m_receiver; //!< null for band means
    Time m_firstArrival{Time::Max()};         //!< earlier signals are unknown
    std::size_t m_listening{0};               //!< the antenna of switched diversity

    Transmitter m_transmitter{*this};
    Ptr<const Transmission> m_transmission;
    PairChannels m_soundings;
    std::size_t m_sending{0};                    //!< the antenna of the last frame sent
    std::map<Mac48Address, std::size_t> m_heard; //!< each peer's best antenna
    std::map<Mac48Address, Ptr<WifiNetDevice>> m_peers;
    std::map<Mac48Address, ChannelReport> m_reports;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RADIO_H
