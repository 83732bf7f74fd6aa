// SPDX-License-Identifier: GPL-2.0-only

#ifndef DIVERSITY_HELPER_H
#define DIVERSITY_HELPER_H

#include "indoor-channel-helper.h"

#include "ns3/antenna-diversity.h"
#include "ns3/net-device-container.h"

#include <map>
#include <string>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Gives Wi-Fi devices several antennas and a combiner. By default these are two antennas half a
 * wavelength apart, or as many as the PHY's Antennas attribute if it has several streams, and
 * AntennaDiversity's attributes hold. Methods throw IndoorChannelError on a set-up that cannot be
 * served.
 */
class DiversityHelper
{
  public:
    /// \param indoor the helper that created the devices' channel
    explicit DiversityHelper(const IndoorChannelHelper& indoor);

    /// \param combining the scheme
    void SetCombining(Combining combining);

    /// \param dbm the power below which Combining::SWITCHED leaves an antenna
    void SetSwitchThreshold(double dbm);

    /// \param rule which antenna sends
    void SetTransmitAntenna(TransmitAntenna rule);

    /**
     * \param name an attribute of AntennaDiversity, such as Beamforming
     * \param value its value
     */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Places equal antennas in a row, the first at the node's position. Each has the pattern and
     * axis that the device has without diversity.
     *
     * \param count how many
     * \param spacing in wavelengths of the channel on which the device first sends or hears
     * \param direction along the row, of any length but zero
     */
    void SetLinearArray(uint32_t count, double spacing, const Vector& direction = Vector(1, 0, 0));

    /// \param antennas any antennas at any offsets, in place of a linear array
    void SetAntennas(const std::vector<DiversityAntenna>& antennas);

    /**
     * \param devices Wi-Fi devices, after WifiHelper::Install
     * \return for each of their PHYs in turn, the object that holds its trace sources
     */
    std::vector<Ptr<AntennaDiversity>> Install(const NetDeviceContainer& devices) const;

  private:
    Ptr<SiteSpecificPropagationLossModel> m_model;           //!< that of the devices' channel
    std::map<std::string, Ptr<AttributeValue>> m_attributes; //!< those that were set
    std::vector<DiversityAntenna> m_antennas; //!< none by default; in wavelengths if m_linear
    bool m_linear{true};                      //!< whether they form a row of equal antennas
};

} // namespace ns3

#endif // DIVERSITY_HELPER_H
