// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_HELPER_H
#define INDOOR_CHANNEL_HELPER_H

#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/spectrum-channel.h"
#include "ns3/yans-wifi-channel.h"

#include <string>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Creates channels in a building. They all share one SiteSpecificPropagationLossModel, and with it
 * the traced paths and the scattered field, from one simulation to the next too. The channels
 * outlive the helper. Methods throw IndoorChannelError on bad input.
 *
 * For a script that creates ns3::Building objects, write
 * `IndoorChannelHelper indoor(FloorPlanFromBuildings());`.
 */
class IndoorChannelHelper
{
  public:
    /// \param path a floor description, or the name of a sample one such as "office.json"
    explicit IndoorChannelHelper(const std::string& path);

    /// \param plan a building made in C++
    explicit IndoorChannelHelper(const FloorPlan& plan);

    /// \param model a model that is already set up
    explicit IndoorChannelHelper(Ptr<SiteSpecificPropagationLossModel> model);

    /**
     * \param name an attribute of SiteSpecificPropagationLossModel
     * \param value its value
     */
    void SetLossAttribute(const std::string& name, const AttributeValue& value);

    /**
     * \param name an attribute of ScatteringFadingModel
     * \param value its value
     */
    void SetFadingAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Puts a script's nodes in the building, without touching their mobility models.
     *
     * \param offset m; the channel adds it to every position
     * \param antennaHeight m; the channel adds it to every height
     */
    void Place(const Vector& offset, double antennaHeight);

    /// \return the model behind the channels
    Ptr<SiteSpecificPropagationLossModel> GetLossModel() const;

    /**
     * A model that the helper made has a fixed stream without this call, so each pass of a sweep
     * meets the same fades until the run number changes.
     *
     * \param stream the first stream index to use
     * \return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

    /// \return a channel for YansWifiPhy
    Ptr<YansWifiChannel> CreateYansWifiChannel() const;

    /// \return a channel that fades across each signal's band, for Wi-Fi or any other SpectrumPhy
    Ptr<SpectrumChannel> CreateSpectrumChannel() const;

  private:
    Ptr<SiteSpecificPropagationLossModel> m_model; //!< shared by the channels
};

} // namespace ns3

#endif // INDOOR_CHANNEL_HELPER_H
