// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRANSMITTER_H
#define INDOOR_CHANNEL_TRANSMITTER_H

#include "sounding.h"
#include "transmission.h"

#include <map>
#include <tuple>

namespace ns3::indoorchannel
{

/// Decides what each of a radio's antennas sends.
class Transmitter
{
  public:
    /// The antenna on which each peer was last strongest, for TransmitAntenna::LAST_HEARD.
    using BestAntennas = std::map<Mac48Address, std::size_t>;

    Transmitter(FrontEnd& radio, const BestAntennas& bestAntennas)
        : m_radio(radio),
          m_bestAntennas(bestAntennas),
          m_sounding(radio)
    {
    }

    FrontEnd& GetRadio() const
    {
        return m_radio;
    }

    /// The radio begins to send a frame. \param watts as the PHY's trace gives it, with TxGain
    Ptr<const Transmission> Send(const WifiConstPsduMap& psdus,
                                 const WifiTxVector& txVector,
                                 double watts);

    /// \return how many of the first antennas may send
    std::size_t GetChains();

    /// \param width MHz \return the share of the PHY's power that the radio sends in that mode
    double GetBackOff(WifiMode mode, double width, std::size_t streams);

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

    /// \return the antenna for one stream to the address, or none if all the chains send
    std::optional<std::size_t> ChooseAntenna(Mac48Address address) const;

    bool FormsBeams(WifiModulationClass modulation, std::size_t streams);

    std::shared_ptr<const Precoder> GetUnsteered(Mac48Address address,
                                                 std::size_t streams,
                                                 Fields fields);

    /// Gives each resource unit of a downlink frame its precoder, and the frame one for them all.
    void PrecodeUnits(Transmission& frame);

    /// \return the precoder for the users of one resource unit, or null if they are not steered
    std::shared_ptr<const Precoder> SteerUnit(const std::vector<Transmission::User*>& users,
                                              WifiModulationClass modulation);

    FrontEnd& m_radio;
    const BestAntennas& m_bestAntennas;
    Sounding m_sounding;
    double m_phyPowerDbm{0}; //!< at the last frame, before any back-off and TxGain
    std::map<std::tuple<double, double, std::size_t, std::size_t, int>,
             std::shared_ptr<const Precoder>>
        m_unsteered;
    std::map<std::pair<Mac48Address, std::size_t>, Steering> m_steerings; //!< by peer and streams
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRANSMITTER_H
