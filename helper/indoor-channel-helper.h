// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_HELPER_H
#define INDOOR_CHANNEL_HELPER_H

#include "ns3/matrix-based-channel-model.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/spectrum-channel.h"
#include "ns3/yans-wifi-channel.h"

#include <string>
#include <vector>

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

    /**
     * Adds somebody whose body acts on every link, until Simulator::Destroy.
     *
     * \param mobility where the person is; if it is a node's with a device, the person carries that
     * \param height m
     * \param width m
     */
    void AddPerson(Ptr<MobilityModel> mobility, double height = 1.7, double width = 0.3);

    /**
     * Fills the building with people who walk through its doors from place to place, and sit at
     * each. They need no nodes, and their walks depend on the run alone.
     *
     * \param count how many
     * \param meanSitting how long each sits, on average; all start by walking
     * \return their mobility models, in the plan's coordinates
     */
    std::vector<Ptr<MobilityModel>> AddCrowd(uint32_t count, Time meanSitting = Seconds(10));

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

    /**
     * \param frequency Hz, the carrier
     * \return a channel for ThreeGppSpectrumPropagationLossModel and phased arrays, from ns-3.37 on
     */
    Ptr<MatrixBasedChannelModel> CreateMatrixChannelModel(double frequency) const;

  private:
    Ptr<SiteSpecificPropagationLossModel> m_model; //!< shared by the channels
};

} // namespace ns3

#endif // INDOOR_CHANNEL_HELPER_H
