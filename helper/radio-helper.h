// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RADIO_HELPER_H
#define INDOOR_CHANNEL_RADIO_HELPER_H

#include "indoor-channel-helper.h"

#include "ns3/antenna-diversity.h"
#include "ns3/net-device-container.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3
{

namespace indoorchannel
{
struct RadioSetup;
}

/**
 * \ingroup indoor-channel
 *
 * Gives Wi-Fi devices a real radio: its power at each rate, noise, distortion and antennas, and the
 * features that today's devices switch on. The script keeps its standard, channel and rate manager.
 * Methods throw IndoorChannelError on bad input.
 */
class RadioHelper
{
  public:
    /**
     * \param indoor the helper that created the devices' channel
     * \param radio access-point, laptop, phone, iot, ideal, or the path of a JSON file
     */
    RadioHelper(const IndoorChannelHelper& indoor, const std::string& radio);

    /**
     * \param antennas from 1 to 8, in place of the radio's own number
     * \param streams the most that it sends and receives, up to 4; 0 for as many as it can
     */
    void SetAntennas(uint32_t antennas, uint32_t streams = 0);

    /// \param dbm of all chains together, at the lowest rate; the band's limits still hold
    void SetPower(double dbm);

    /**
     * \param devices Wi-Fi devices, after WifiHelper::Install and before the simulation runs
     * \return for each of their PHYs in turn, the object that holds its combiner and trace sources
     */
    std::vector<Ptr<AntennaDiversity>> Install(const NetDeviceContainer& devices) const;

  private:
    Ptr<SiteSpecificPropagationLossModel> m_model;            //!< that of the devices' channel
    std::shared_ptr<const indoorchannel::RadioSetup> m_setup; //!< copied when it changes
};

} // namespace ns3

#endif // INDOOR_CHANNEL_RADIO_HELPER_H
