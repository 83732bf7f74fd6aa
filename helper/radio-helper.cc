// SPDX-License-Identifier: GPL-2.0-only

#include "radio-helper.h"

#include "../model/propagation/model-access.h"
#include "../model/support/describe-device.h"
#include "../model/support/text-file.h"
#include "internal/install-radio.h"

#include "ns3/indoor-channel-error.h"
#include "ns3/wifi-phy.h"

#include <cmath>

namespace ns3
{

using namespace indoorchannel;

RadioHelper::RadioHelper(const IndoorChannelHelper& indoor, const std::string& radio)
    : m_model(indoor.GetLossModel()),
      m_setup(std::make_shared<RadioSetup>(RadioSetup{LoadRadio(radio)}))
{
}

void
RadioHelper::SetAntennas(uint32_t antennas, uint32_t streams)
{
    if (antennas < 1 || antennas > RadioProfile::MOST_ANTENNAS ||
        streams > std::min(antennas, RadioProfile::MOST_STREAMS))
    {
        throw IndoorChannelError("RadioHelper: a radio has 1 to 8 antennas, and at most 4 streams "
                                 "with an antenna for each; not " +
                                 std::to_string(antennas) + " and " + std::to_string(streams));
    }
    const auto setup = std::make_shared<RadioSetup>(*m_setup);
    setup->profile.antennas = antennas;
    setup->streams = streams;
    m_setup = setup;
}

void
RadioHelper::SetPower(double dbm)
{
    if (!(std::abs(dbm) <= 100))
    {
        throw IndoorChannelError("RadioHelper: the power must be -100 to 100 dBm");
    }
    const auto setup = std::make_shared<RadioSetup>(*m_setup);
    setup->powerDbm = dbm;
    m_setup = setup;
}

std::vector<Ptr<AntennaDiversity>>
RadioHelper::Install(const NetDeviceContainer& devices) const
{
    if (!ModelAccess::JudgesEachTone(*m_model))
    {
        throw IndoorChannelError("RadioHelper: a real radio needs each tone's SINR: set the loss "
                                 "model's Receiver to per-tone");
    }
    // All are checked first, so that a refusal leaves every device as it was.
    std::string warning;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        for (const auto& phy : GetIndoorPhys("RadioHelper", *device, m_model))
        {
            if (phy->IsInitialized())
            {
                throw IndoorChannelError(Describe(**device) +
                                         " is running, and its peers know its "
                                         "features: install its radio before Simulator::Run");
            }
            const std::string illegal =
                CheckLegalPower(*m_setup, phy->GetFrequency() * 1e6, phy->GetChannelWidth());
            warning = illegal.empty() ? warning : Describe(**device) + ": " + illegal;
        }
    }
    if (!warning.empty())
    {
        PrintWarning(warning);
    }
    std::vector<Ptr<AntennaDiversity>> all;
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const auto antennas = InstallRadio(*m_setup, *device, m_model);
        all.insert(all.end(), antennas.begin(), antennas.end());
    }
    return all;
}

} // namespace ns3
