// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_COMMAND_H
#define OSPF_TE_COMMAND_H

#include "edit-reader.h"
#include "options.h"
#include "ticker.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-report.h"

#include <memory>
#include <nlohmann/json_fwd.hpp>

namespace ns3::ospfte::cli
{

using Json = nlohmann::ordered_json;

enum class Exit
{
    Done = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3
};

/// \return a remark if a run was too short for its intervals.
std::optional<std::string> FindDoubt(const SimulationResult& result);

/// One subcommand, with the options and the steps that several share.
/// Its constructor declares the options.
class Command
{
  public:
    virtual ~Command() = default;
    virtual Exit Run() = 0;

    std::string name;
    std::string summary;
    std::string example; ///< Its arguments.
    std::vector<Option> declared;
    std::string commandLine; ///< As a shell would take it.

  protected:
    /// \param usage such as "--seed N", or "--json" for a flag
    Option& Add(const std::string& usage, const std::string& help);

    void DeclareNetwork();
    void DeclareOutput();
    void DeclareWeights(std::string& source);
    void DeclareDrains();
    void DeclareCostEdits();
    void DeclareAllEdits();
    void DeclareRandomRun();
    void DeclareCallModel(CallModel& model);
    void DeclareSimulation(SimulationOptions& simulation);

    struct Inputs
    {
        Network network;      ///< With the mean of the series as its demands.
        TrafficSeries series; ///< Empty unless there are several matrices.
    };

    /// What the network is read for, which decides what is wrong with it.
    enum class Use
    {
        Routing,
        Flows,
        Viewing
    };

    Inputs ReadInputs(Use use = Use::Routing) const;

    /// \return the network with the demands that its files hold, if any; of a series, the mean.
    Network ReadFiles(Use use = Use::Routing) const;

    /// Makes demands up if no file gives any.
    void EnsureDemands(Network& network) const;

    /// \param source a method's name, or a file; empty for the network's own, or else hop count
    /// \return a plan of which only the weights and the shares are sure to be set.
    WeightPlan ChooseRouting(Network& network, const std::string& source) const;

    /// The same for routers that split evenly. \throws InputError for optimal-split.
    Weights ChooseWeights(Network& network, const std::string& source) const;

    /// \return these weights with the edits that the options ask for.
    Edits ReadEdits(const Network& network, const Weights& weights) const;

    /// \return where to save, checked; nothing if the user did not ask.
    std::optional<Output> OpenOutput() const;

    /// \return where to save, untouched.
    Output NameOutput(const std::string& usualFolder) const;

    /// Prints the trace, if any, and then the answer in the form asked for.
    void Print(const Json& json,
               const std::string& text,
               const std::optional<Trace>& trace = {}) const;

    static void PrintJson(const Json& json);
    static void Note(const std::string& note);
    static const std::vector<std::string>& ListNotes(); ///< All so far.
    static void WarnIfShort(const SimulationResult& result);

    /// From now on the first Ctrl-C only sets the flag.
    static const std::atomic<bool>* CatchInterrupt();

    /// Plans, and shows the stages on a terminal.
    static WeightPlan PlanInView(const Network& network, PlanOptions options);

    std::string m_group{"Options"}; ///< The heading in the help of the options added next.
    ReadOptions m_read;
    EditOptions m_edits;
    bool m_json{false};

  private:
    Weights ReadWeightsFile(const File& file, Network& network) const;

    std::string m_networkFile;
    std::vector<std::string> m_demandsFiles;
    Snapshot m_snapshot;
    std::optional<std::string> m_folder;
    std::optional<double> m_scale;
    GravityOptions m_gravity;
};

std::unique_ptr<Command> MakeInfo();
std::unique_ptr<Command> MakeRoutes();
std::unique_ptr<Command> MakePaths();
std::unique_ptr<Command> MakeWhatIf();
std::unique_ptr<Command> MakeUpgrades();
std::unique_ptr<Command> MakeServe();
std::unique_ptr<Command> MakeSolve();
std::unique_ptr<Command> MakeWeights();
std::unique_ptr<Command> MakeSimulate();
std::unique_ptr<Command> MakeCompare();
std::unique_ptr<Command> MakePaper();
std::unique_ptr<Command> MakeExport();

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_COMMAND_H
