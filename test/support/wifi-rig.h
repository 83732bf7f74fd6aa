// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WIFI_RIG_H
#define INDOOR_CHANNEL_WIFI_RIG_H

#include "ns3-compat.h"
#include "tap-model.h"

#include "ns3/diversity-helper.h"
#include "ns3/wifi-phy.h"

#include <functional>
#include <vector>

namespace ns3::indoortest
{

/// Which of ns-3's PHYs.
enum Phy
{
    YANS,
    SPECTRUM,
};

/// Calls the action after a delay.
void After(Time delay, std::function<void()> action);

/// Keeps the callable for a trace source with these arguments. Returns whether there is one.
template <typename... Args, typename Call>
bool
Connect(Ptr<Object> object, const std::string& source, Call call)
{
    struct Sink : SimpleRefCount<Sink>
    {
        std::function<void(Args...)> function;

        void Notify(Args... args)
        {
            function(args...);
        }
    };

    const auto sink = Create<Sink>();
    sink->function = call;
    return object->TraceConnectWithoutContext(source, MakeCallback(&Sink::Notify, sink));
}

/// A frame that a PHY received intact.
struct Received
{
    Time time;        //!< of its end
    double signalDbm; //!< as the PHY reports it
    double sinrDb;    //!< at its end

    bool operator==(const Received& other) const;
};

/// \return the model, set to judge frames by their mean power in the band
Ptr<SiteSpecificPropagationLossModel> ByBandMean(
    Ptr<SiteSpecificPropagationLossModel> model = TapModel::Make());

/// One simulation of Wi-Fi nodes that send 1 mW. A test may send frames past their MACs.
class WifiRig
{
  public:
    static constexpr const char* NOBODY = "02:00:00:00:ff:ff";

    /// \param model by default a TapModel
    explicit WifiRig(Phy phy, Ptr<SiteSpecificPropagationLossModel> model = TapModel::Make());
    ~WifiRig();

    WifiRig(const WifiRig&) = delete;
    WifiRig& operator=(const WifiRig&) = delete;

    /// Puts the nodes that are added from now on onto one of ns-3's own channels.
    void UseStockChannel(Ptr<PropagationLossModel> loss);

    /// Adds ad hoc nodes where a TapModel expects them.
    void AddNodes(unsigned count, const WifiChannelSetup& channel = {});

    /// Adds an 802.11ax access point that uses OFDMA in both directions, and its stations.
    void AddOfdmaNetwork(unsigned stations);

    /// Lets the first two stations of that network associate, and exchange packets with the access
    /// point.
    void ExchangeWithStations();

    /// Adds an ad hoc device to a node. \return its index among the devices
    unsigned AddDevice(Ptr<Node> node, const WifiChannelSetup& channel);

    /// Adds a node that sends 1 mW of noise from low to high Hz, in bursts. \return its id
    unsigned AddJammer(double low, double high, Time period, double dutyCycle);

    /// Gives a device antennas that a TapModel can tell apart.
    Ptr<AntennaDiversity> AddDiversity(unsigned device, Combining combining, unsigned antennas);

    /// Sends a frame that nobody answers, now. With several MPDUs it is an A-MPDU.
    void Send(unsigned device, unsigned bytes, unsigned mpdus = 1);

    /// Sends a frame in another way than the device's own, now. Nobody answers it either.
    void Send(unsigned device,
              unsigned bytes,
              const WifiTxVector& txVector,
              Mac48Address to = NOBODY);

    /// Lets a device's PHY send and receive so many streams, on as many antennas.
    void SetStreams(unsigned device, unsigned streams) const;

    /// Sends after a delay.
    void SendAfter(Time delay, unsigned device, unsigned bytes);

    /// \return the frames that the device will receive intact from now on
    const std::vector<Received>& Listen(unsigned device);

    /// Runs the simulation for so long.
    static void Run(Time duration);

    Ptr<WifiPhy> GetPhy(unsigned device) const;
    Ptr<NetDevice> GetDevice(unsigned device) const;
    Mac48Address GetAddress(unsigned device) const;
    Ptr<Channel> GetChannel() const;
    TapModel& GetTaps() const;
    IndoorChannelHelper& GetIndoor();

    /// \return how the device sends
    WifiTxVector GetTxVector(unsigned device) const;

  private:
    NetDeviceContainer Install(Ptr<Node> node,
                               const WifiChannelSetup& channel,
                               const WifiMacHelper& mac);

    IndoorChannelHelper m_indoor;
    Ptr<Channel> m_channel;
    NetDeviceContainer m_devices;
    std::vector<WifiChannelSetup> m_setups;
    std::map<unsigned, std::vector<Received>> m_received;
};

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_WIFI_RIG_H
