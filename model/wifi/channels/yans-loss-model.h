// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_YANS_LOSS_MODEL_H
#define INDOOR_CHANNEL_YANS_LOSS_MODEL_H

#include "look-ahead.h"

#include "ns3/propagation-delay-model.h"
#include "ns3/yans-wifi-channel.h"

#include <map>
#include <tuple>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * The loss model of an indoor YansWifiChannel. The channel passes only two mobility models, so
 * this class works out which PHYs they stand for, and so the frequency and the antennas.
 */
class YansLossModel : public PropagationLossModel
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// \return a channel whose loss model is one of these, in front of the given model
    static Ptr<YansWifiChannel> CreateChannel(Ptr<SiteSpecificPropagationLossModel> model);

    /// \return the loss model of a channel made by CreateChannel, or else null
    static Ptr<YansLossModel> Of(Ptr<Channel> channel);

    /// \return the model behind it
    Ptr<SiteSpecificPropagationLossModel> GetModel() const
    {
        return m_model;
    }

    /// Looks again at the channel's PHYs, their mobility models and their radios.
    void Survey();

  private:
    class OwningChannel;

    /// A PHY on the channel.
    struct Station
    {
        Ptr<WifiPhy> phy;            //!< null if its device is not known
        Ptr<MobilityModel> mobility; //!< the PHY's
        Ptr<Radio> radio;            //!< null before the run, and with an obstacle
    };

    /// The frame that the channel is handing out.
    struct Frame
    {
        std::size_t sender{0};   //!< among the stations
        Time start{Time::Min()}; //!< when it was sent
        double width{0};         //!< MHz
        WifiModulationClass modulation{WIFI_MOD_CLASS_OFDM};
        std::vector<bool> punctured{}; //!< see GetPunctured
        std::size_t next{0};           //!< the channel visits the stations in order, and is here
        Time duration{};
    };

    /// Whether it is per tone, the channel's edges, the band's, the modulation and the puncturing.
    using EmissionKey = std::tuple<bool, double, double, double, double, int, std::vector<bool>>;

    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    int64_t DoAssignStreams(int64_t stream) override;

    /// DoCalcRxPower, which has to follow the channel and so is not const.
    double Deliver(double txPowerDbm, const Ptr<MobilityModel>& a, const Ptr<MobilityModel>& b);

    /// \return dBm at a receiver with a radio, which is told of the signal
    double Combine(double txPowerDbm, const Station& receiver);

    /// \return how the frame's power lies on the receiver's tones
    Ptr<const Emission> GetEmission(const WifiPhy& receiver);

    /// \return what keeps the model from knowing when and how strongly signals arrive, or null
    const char* FindObstacle() const;

    /// \return whether a frame is being sent from there; if so m_transmission describes it
    bool FindSender(const Ptr<MobilityModel>& mobility, double txPowerDbm);

    /// \return the next receiver of the transmission that is there, or null
    const Station* FindReceiver(const Ptr<MobilityModel>& mobility);

    /// \return a station's link to a node
    IndoorLink GetLink(const Station& sender, const Ptr<MobilityModel>& receiver) const;

    /// \return the stations on the sender's carrier
    std::vector<LookAhead::Member> ListMembers(const WifiPhy& sender) const;

    /// The simulation starts.
    void Begin();

    /// \throws IndoorChannelError if the obstacle would make a result wrong by tens of dB
    void WarnOfObstacle();

    /// Schedules Begin and LeaveSimulation, once in each simulation.
    void JoinSimulation();

    /// Lets go of the PHYs, which Simulator::Destroy disposes of.
    void LeaveSimulation(const Ptr<YansWifiChannel>& channel);

    /// A station begins to send a frame.
    void NotifyTransmission(std::size_t station, const WifiTxVector& txVector);

    Ptr<SiteSpecificPropagationLossModel> m_model; //!< gives the channel values
    YansWifiChannel* m_channel{nullptr};           //!< null once it is gone
    Ptr<PropagationDelayModel> m_delay;            //!< the channel's
    std::vector<Station> m_stations;               //!< in the channel's order
    Frame m_transmission;                          //!< the latest
    bool m_running{false};                         //!< whether Begin has been called
    bool m_joined{false};                          //!< whether it is to be called
    const char* m_obstacle{nullptr}; //!< why the PHYs have no radios, until that has been said
    std::map<EmissionKey, Ptr<const Emission>> m_emissions;
    LookAhead m_lookAhead; //!< for all stations
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_YANS_LOSS_MODEL_H
