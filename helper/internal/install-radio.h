// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_INSTALL_RADIO_H
#define INDOOR_CHANNEL_INSTALL_RADIO_H

#include "../../model/radio/radio-profile.h"

#include "ns3/antenna-diversity.h"
#include "ns3/net-device.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/wifi-phy.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// A radio, and the settings by which a script or a table overrides its data sheet.
struct RadioSetup
{
    RadioProfile profile;
    unsigned streams{0};              //!< 0 for as many as the antennas and the standard allow
    std::optional<double> powerDbm{}; //!< of all chains together, at the lowest rate
};

/**
 * \param helper its name, for the message
 * \return the device's PHYs \throws IndoorChannelError unless all are on channels of the model
 */
std::vector<Ptr<WifiPhy>> GetIndoorPhys(const std::string& helper,
                                        Ptr<NetDevice> device,
                                        Ptr<SiteSpecificPropagationLossModel> model);

/// \param frequency Hz \param width MHz \return dBm of all chains together, at the lowest rate
double GetSentPower(const RadioSetup& radio, double frequency, double width);

/// \param frequency Hz \param width MHz \return a warning if the power that was set is illegal
std::string CheckLegalPower(const RadioSetup& radio, double frequency, double width);

/// Sets what ns-3 itself knows of a radio, on any channel: power, noise, antennas and switches.
void ConfigureDevice(const RadioSetup& radio, Ptr<NetDevice> device);

/// ConfigureDevice, and what only our receiver models, such as EVM. \return each PHY's antennas
std::vector<Ptr<AntennaDiversity>> InstallRadio(const RadioSetup& radio,
                                                Ptr<NetDevice> device,
                                                Ptr<SiteSpecificPropagationLossModel> model);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_INSTALL_RADIO_H
