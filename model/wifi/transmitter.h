// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRANSMITTER_H
#define INDOOR_CHANNEL_TRANSMITTER_H

#include "transmission.h"

#include <map>
#include <tuple>

namespace ns3::indoorchannel
{

/// Decides what each of a radio's antennas sends.
class Transmitter
{
  public:
    explicit Transmitter(Radio& radio)
        : m_radio(radio)
    {
    }

    /// \return the frame that the radio begins to send now
    Ptr<const Transmission> Prepare(const WifiConstPsduMap& psdus, const WifiTxVector& txVector);

    /// \return how a single-user payload would be sent to the address now
    std::shared_ptr<const Precoder> GetPrecoder(Mac48Address address,
                                                WifiModulationClass modulation,
                                                std::size_t streams);

  private:
    /// A precoder from a peer's channel, which serves until the channel has changed.
    struct Steering
    {
        std::shared_ptr<const ToneMatrices> channel;
        std::shared_ptr<const Precoder> precoder;
    };

    std::shared_ptr<const Precoder> GetUnsteered(Mac48Address address,
                                                 std::size_t streams,
                                                 Fields fields);

    /// Gives each resource unit of a downlink frame its precoder, and the frame one for them all.
    void PrecodeUnits(Transmission& frame);

    /// \return the precoder for the users of one resource unit, or null if they are not steered
    std::shared_ptr<const Precoder> SteerUnit(const std::vector<Transmission::User*>& users);

    Radio& m_radio;
    std::map<std::tuple<double, double, std::size_t, std::size_t, int>,
             std::shared_ptr<const Precoder>>
        m_unsteered;
    std::map<std::pair<Mac48Address, std::size_t>, Steering> m_steerings; //!< by peer and streams
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRANSMITTER_H
