// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SPEED_TEST_H
#define INDOOR_CHANNEL_SPEED_TEST_H

#include "../../model/link/impairments.h"
#include "../../model/link/precoders.h"
#include "../../model/wifi/access/awgn-curve.h"
#include "wlan-network.h"

namespace ns3::indoorchannel
{

/// \param width MHz \return dBm of thermal noise at each of the node's chains
double GetNoiseDbm(const WlanNode& receiver, double width);

/**
 * Works out what a simulation of one station and its access point would measure, without packets:
 * the rate that EffectiveSinrWifiManager picks on the link's channel matrix, less the airtime of
 * the protocols.
 */
class SpeedTest
{
  public:
    /// Means over the fading, in Mbit/s. Both are 0 on a dead link.
    struct Result
    {
        double phyRate{0};
        double throughput{0}; //!< of payload, were there no limit on the load
    };

    SpeedTest(const WlanNode& ap, const WlanNode& station, const TrafficSettings& traffic);

    /**
     * \param link from the access point to wherever the station is
     * \param noiseRise the factor by which interference raises the noise of the data's receiver
     */
    Result Predict(const SiteSpecificPropagationLossModel& model,
                   const IndoorLink& link,
                   double noiseRise = 1) const;

  private:
    /// One MCS on some number of streams.
    struct Rate
    {
        WifiTxVector txVector;
        double mbps;
        double snr; //!< at the power that this rate is sent with, were the channel 1
        Impairments impairments;
    };

    /// What is fixed about one direction of the link.
    struct Direction
    {
        Combining combining;
        bool steers;
        double snr;                      //!< at full power, were the channel 1
        std::vector<Precoder> unsteered; //!< for one stream, two, ...
        std::vector<Rate> rates;         //!< by streams and then MCS, from the most down
    };

    /// A rate on a channel.
    struct Choice
    {
        double mbps{0};
        double success{0}; //!< of an MPDU
    };

    Direction Describe(const WlanNode& sender, const WlanNode& receiver) const;
    std::vector<float> GetSinrs(const Direction& direction,
                                const ToneMatrices& channel,
                                std::size_t streams,
                                double snr) const;
    Choice Choose(const Direction& direction, const ToneMatrices& channel, double noiseRise) const;

    /// \return Mbit/s of payload
    double GetThroughput(const Choice& data, const Choice& back) const;

    WlanNode m_ap;
    WlanNode m_station;
    TrafficSettings m_traffic;
    ToneAxis m_grid;
    std::vector<uint32_t> m_tones; //!< those of the grid that carry data
    AwgnCurve m_curve;
    Direction m_down;
    Direction m_up;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SPEED_TEST_H
