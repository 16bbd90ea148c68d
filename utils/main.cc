// SPDX-License-Identifier: GPL-2.0-or-later

#include "../helper/experiments/paper/ospf-te-paper-round.h"
#include "../helper/experiments/paper/ospf-te-ranks.h"
#include "../model/support/ospf-te-checks.h"
#include "command.h"

#include <CLI/CLI.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <iostream>

namespace
{

using namespace ns3::ospfte;
using namespace ns3::ospfte::cli;

/// \return the command as a shell would take it.
std::string
JoinArguments(const std::vector<std::string>& arguments)
{
    constexpr std::string_view PLAIN_LETTERS =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=./:,+";
    std::string line = "ospf-te";
    for (const std::string& argument : arguments)
    {
        const bool isPlain = argument.find_first_not_of(PLAIN_LETTERS) == std::string::npos;
        line += ' ' + (isPlain ? argument
                               : '\'' + boost::replace_all_copy(argument, "'", "'\\''") + '\'');
    }
    return line;
}

void
AddOption(CLI::App& parser, const Option& option)
{
    const auto set = [option](const std::string& text) {
        ForOption(option.name, [&] { option.set(text); });
    };
    if (option.placeholder.empty())
    {
        parser
            .add_flag_callback(
                option.name,
                [set] { set(""); },
                option.help)
            ->group(option.group);
        return;
    }
    CLI::Option* const added =
        option.repeats ? parser.add_option(option.name)->description(option.help)->each(set)
                       : parser.add_option_function<std::string>(option.name, set, option.help);
    added->type_name(option.placeholder)
        ->group(option.group)
        ->required(option.name.front() != '-')
        ->multi_option_policy(option.repeats ? CLI::MultiOptionPolicy::TakeAll
                                             : CLI::MultiOptionPolicy::TakeLast);
}

Exit
Dispatch(std::vector<std::string> arguments)
{
    CLI::App app("OSPF link weights by Lagrangian relaxation, measured in ns-3.", "ospf-te");
    app.set_version_flag("--version", NameThisBuild() + (IsBuiltWithMpi() ? " and MPI" : ""));
    app.require_subcommand(0, 1);
    app.footer("Example:\n  ospf-te compare examples/data/abilene.csv "
               "--demands=examples/data/abilene-demands.csv\n\n"
               "Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 undecided.");
    app.get_formatter()->column_width(26);
    std::map<CLI::App*, std::unique_ptr<Command>> commands;
    for (const auto make : {MakeInfo,
                            MakeRoutes,
                            MakePaths,
                            MakeWhatIf,
                            MakeUpgrades,
                            MakeServe,
                            MakeSolve,
                            MakeWeights,
                            MakeSimulate,
                            MakeCompare,
                            MakePaper,
                            MakeExport})
    {
        std::unique_ptr<Command> command = make();
        CLI::App* const parser =
            app.add_subcommand(command->name, command->summary)
                ->footer("Example:\n  ospf-te " + command->name + ' ' + command->example);
        for (const Option& option : command->declared)
        {
            AddOption(*parser, option);
        }
        command->commandLine = JoinArguments(arguments);
        commands[parser] = std::move(command);
    }
    try
    {
        std::reverse(arguments.begin(), arguments.end());
        app.parse(arguments);
    }
    catch (const CLI::ParseError& error)
    {
        return app.exit(error) == 0 ? Exit::Done : Exit::BadInput;
    }
    if (app.get_subcommands().empty())
    {
        std::cerr << app.help();
        return Exit::BadInput;
    }
    return commands.at(app.get_subcommands().front())->Run();
}

} // namespace

int
main(int argc, char* argv[])
{
    try
    {
        const Exit status = Dispatch({argv + 1, argv + argc});
        if (!std::cout.flush())
        {
            throw InputError("cannot write to standard output");
        }
        return static_cast<int>(status);
    }
    catch (const std::bad_alloc&)
    {
        std::cerr << "out of memory\n";
    }
    catch (const std::exception& error)
    {
        std::cerr << error.what() << '\n';
    }
    return static_cast<int>(Exit::BadInput);
}
