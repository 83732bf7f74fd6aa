// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_PAPER_SITES_H
#define INDOOR_CHANNEL_STUDY_PAPER_SITES_H

#include "ns3/rectangle.h"
#include "ns3/site-specific-propagation-loss-model.h"

#include <string>
#include <vector>

namespace ns3::indoorstudy
{

/// Hz; the carrier of the 2000 and 2003 papers.
constexpr double PAPER_FREQUENCY = 2.44e9;

/// m; its wavelength.
constexpr double PAPER_WAVELENGTH = 299792458 / PAPER_FREQUENCY;

/// A kind of place where Tarng et al. measured. Their own layouts are not available.
struct PaperSite
{
    std::string name;    //!< of the sample floor plan, without ".json"
    double r;            //!< the scattering factor that the 2003 paper gives it
    Rectangle senders;   //!< where senders stand
    Rectangle receivers; //!< where receivers stand

    static PaperSite EmptyRoom();
    static PaperSite Lobby();
    static PaperSite Corridor();
    static PaperSite Laboratories();

    /**
     * \param model a value of the Model attribute
     * \return the site's channel
     */
    Ptr<SiteSpecificPropagationLossModel> CreateChannel(const std::string& model) const;

    /// \return random links from `shortest` to 15 m long, between vertical dipoles 1.6 m high
    std::vector<IndoorLink> DrawLinks(std::size_t count, double shortest) const;
};

/// Makes the papers' hybrid model the default. Call it before the command line, which may undo it.
void SelectHybridModel();

/// \return the value that this share of the values lies below
double Quantile(std::vector<double> values, double share = 0.5);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_PAPER_SITES_H
