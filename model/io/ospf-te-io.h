// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_IO_H
#define OSPF_TE_IO_H

#include "ns3/ospf-te-flow.h"

#include <string_view>

/**
 * \file
 * Reading and writing files. Every reader throws InputError with "file:line: cause".
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-networks
/// @{

/// The formats of networks and demands.
enum class InputFormat
{
    Csv,        ///< Our own links and demands.
    Repetita,   ///< .graph and .demands.
    Mcf,        ///< Larsson and Yuan's multicommodity instances.
    Sndlib,     ///< SNDlib's native format.
    SndlibXml,  ///< SNDlib's XML.
    GraphMl,    ///< As the Topology Zoo and NetworkX write it.
    Gml,        ///< As the Topology Zoo and NetworkX write it.
    NodeLink,   ///< NetworkX's node-link JSON.
    Rocketfuel, ///< Weights or maps.
    Inet,       ///< The Inet generator's output.
    Orbis,      ///< The Orbis generator's output.
    Lsdb,       ///< A link-state database, as Cisco IOS, FRR, BIRD or Junos print it.
    Adjacency,  ///< A square matrix of links.
    Annotated,  ///< The "router" and "link" sections of ns-3's annotated topologies.
    Brite,      ///< The BRITE generator's output.
    Dot,        ///< Graphviz.
    Pyntm,      ///< pyNTM's model file.
    Totem,      ///< TOTEM's traffic matrices, which hold no network.
};

/// What to do with a second demand between the same two nodes.
enum class Repeats
{
    Add,  ///< The volumes add up.
    Last, ///< The last one counts.
    Max,  ///< The largest one counts.
};

/// A capacity or a volume as it was written.
struct Rate
{
    double value{0};              ///< The number.
    std::optional<double> unit{}; ///< The bit/s that 1 stands for; unset for a bare number.
};

/// The bytes of a file, in any common encoding, and the name that messages give it.
struct File
{
    std::string name;  ///< Usually the path.
    std::string bytes; ///< The content.
};

/// What a reader took a column or an attribute for.
struct ColumnUse
{
    std::string file;             ///< The file's name.
    std::string heading;          ///< As the file has it, or "column 3".
    std::string role;             ///< Such as "capacity"; empty if it is ignored.
    std::optional<double> unit{}; ///< In bit/s or seconds, if the heading names one.
};

/// Settings of the readers.
struct ReadOptions
{
    std::optional<InputFormat> format{}; ///< Of the network file. Unset: told from the content.
    bool directed{false};                ///< Read each link as one arc, not two.
    /// For links that have none. Unset: the median of the others, or else 1 Gbit/s.
    std::optional<Rate> capacity{};
    bool nodeIds{false};           ///< Name nodes by their ids, not their labels.
    bool dropSelfLoops{false};     ///< Leave out links from a node to itself.
    Repeats repeats{Repeats::Add}; ///< For demands that repeat a pair.
    bool strict{false};            ///< Refuse a file that needs any default.
    NoteSink onNote{};             ///< Hears once of each default that is applied.
    bool duplex{false};     ///< Read each row as two arcs, even if the file lists both directions.
    bool mergeNames{false}; ///< Take "Oslo" and "oslo", or "2" and "2.0", for one node.
    /// Of files that are not Unicode, by iconv's name. Empty: Windows-1252.
    std::string encoding{};
    /// Each is "ROLE=HEADING,..." for some columns, or "ROLE,ROLE,..." for all in their order.
    std::vector<std::string> columns{};
    std::function<void(const ColumnUse&)> onColumn{}; ///< Hears of each column.
    /// If there are several: the only one whose weights may change.
    std::optional<uint32_t> area{};
    /// For a database: a list of its links' capacities and names.
    std::optional<File> capacities{};
    /// For a database: the capacity of a link that costs 1. Unset: 100 Mbit/s.
    std::optional<Rate> referenceBandwidth{};
    /// Take no links of a list for a LAN, whatever their interfaces' names.
    bool pointToPoint{false};

    std::optional<File> exits{}; ///< Rows of destination,router,metric,type.
    /// Take all links of a list for one area. Of a database read only `area`, or else area 0.
    bool oneArea{false};
    /// Whether routers choose among exits as in RFC 1583. Unset: only if Cisco IOS or Junos printed
    /// the database.
    std::optional<bool> rfc1583{};
    /// Let plans change a router's nearest border or exit, even if the traffic is given only by
    /// router.
    bool freeExits{false};
    /// The OSPF process or VRF to read from a database. Unset: the first.
    std::optional<std::string> process{};
};

/// \return the file at this path. \throws InputError if it is unreadable or too large.
File LoadFile(const std::string& path);

/// \return the network in a file, with its demands if the format holds any.
Network ReadNetwork(const File& file, const ReadOptions& options = {});

/// Replaces the demands of a network by those in a file; by their mean, if it holds a series.
void ReadDemands(const File& file, Network& network, const ReadOptions& options = {});

/// \return the matrices in a file: many if it has a time column or a matrix a line, else one.
TrafficSeries ReadSeries(const File& file, const Network& network, const ReadOptions& options = {});

/// \return the weights in rows of source,target,weight. Parallel arcs take theirs in order.
Weights ReadWeights(const File& file, const Network& network, const ReadOptions& options = {});

/// \return the paths in a file: one a line, node names parted by commas, spaces or "->".
std::vector<Path> ReadPaths(const File& file,
                            const Network& network,
                            const ReadOptions& options = {});

/// \return a links file with one row an arc. Read it with ReadOptions::directed.
std::string FormatLinks(const Network& network);

/// \return a demands file.
std::string FormatDemands(const Network& network);

/// \return a weights file with one row an arc.
std::string FormatWeights(const Network& network, const Weights& weights);

/// \return rows of source,target,arc,destination,share.
std::string FormatShares(const Network& network, const Shares& shares);

/// \return a paths file.
std::string FormatPaths(const Network& network, const std::vector<Path>& paths);

/// Where weights can be exported to.
enum class ExportFormat
{
    Frr,      ///< FRRouting's ospfd.
    Bird,     ///< BIRD 2.
    Cisco,    ///< Cisco IOS.
    Junos,    ///< Junos, as set commands.
    Repetita, ///< A .graph file, and a .demands file if there are demands.
};

/// Settings of ExportChanges().
struct ExportOptions
{
    ExportFormat format{ExportFormat::Frr}; ///< Any but REPETITA's.
    bool all{false};                        ///< Write every cost, also those that stay as they are.
    std::optional<uint32_t> area{}; ///< For Junos, where the network does not say. Unset: 0.
    bool strict{false}; ///< Refuse to make up an interface's name, or to assume an area.
    NoteSink onNote{};  ///< Hears what the routers need beyond the costs.
};

/// One file a router, in the order of the nodes.
struct RouterFiles
{
    std::vector<File> apply; ///< Set the new costs.
    std::vector<File> undo;  ///< Restore today's; none if the network has no weights of its own.
};

/// \return the costs that differ from the network's own weights; all, if it has none.
/// \throws InputError as ExportWeights() does.
RouterFiles ExportChanges(const Network& network,
                          const Weights& weights,
                          const ExportOptions& options = {});

/// \return all interface costs as one file a router, in the order of the nodes; or REPETITA's
/// files. An interface with no name gets one that is marked as made up, such as "eth0".
/// \throws InputError if an interface's name is used twice, or could be read as a command.
std::vector<File> ExportWeights(const Network& network,
                                const Weights& weights,
                                ExportFormat format,
                                const NoteSink& onNote = {});

/// Writes a file whole or not at all, and makes its folder. \throws InputError if that fails.
void SaveFile(const std::string& path, std::string_view content);

Rate ParseRate(std::string_view text);                   ///< Reads "100", "10Gbps" or "100 Mbit/s".
InputFormat ParseInputFormat(const std::string& name);   ///< \throws InputError if unknown.
ExportFormat ParseExportFormat(const std::string& name); ///< \throws InputError if unknown.
Repeats ParseRepeats(const std::string& name);           ///< \throws InputError if unknown.
uint32_t ParseArea(std::string_view text);               ///< Reads "1" or "0.0.0.1".

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_IO_H
